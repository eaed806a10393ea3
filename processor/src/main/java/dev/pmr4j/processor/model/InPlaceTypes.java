package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * Finds the types that a component has in place. A view is of an interface, so {@code HashMap<K,
 * ArrayList<V>>} becomes {@code Map<K, List<V>>}; and what is stored is of a wildcard's bound, so
 * {@code List<? extends V>} becomes {@code List<V>}, which can be added to.
 */
final class InPlaceTypes {
  private final Elements elements;
  private final Types types;
  private final TypeArguments arguments;

  InPlaceTypes(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
    arguments = new TypeArguments(types);
  }

  /** Returns nothing if the declared type serves. */
  Optional<FlatRecord.InPlace> of(TypeMirror declared, StoredType declaredStored) {
    TypeMirror exact =
        declaredStored instanceof StoredType.Widened widened ? widened.exact() : declared;
    StoredType stored =
        declaredStored instanceof StoredType.Widened widened ? widened.content() : declaredStored;
    TypeMirror view = viewOf(exact, stored);
    if (stored instanceof StoredType.Adapted adapted && adapted.family() == Family.ARRAY_LIST) {
      stored = new StoredType.Nested(Family.LIST, adapted.arguments());
    }
    TypeMirror handle = handleOf(view, stored);
    return declaredStored.fault().isPresent()
            || (types.isSameType(view, declared) && types.isSameType(handle, declared))
        ? Optional.empty()
        : Optional.of(new FlatRecord.InPlace(declared, view, handle, stored));
  }

  private TypeMirror viewOf(TypeMirror type, StoredType stored) {
    if (!stored.lendsConcrete()) {
      return type;
    } else if (stored instanceof StoredType.Widened widened) {
      return viewOf(widened.exact(), widened.content());
    } else if (stored instanceof StoredType.NullOr(var content)) {
      return viewOf(type, content);
    }
    DeclaredType generic = (DeclaredType) type;
    Optional<Family> family = Family.of(type);
    TypeMirror[] viewed = generic.getTypeArguments().toArray(TypeMirror[]::new);
    if (family.map(Family::lendsLast).orElse(true)) {
      viewed[viewed.length - 1] = viewOf(viewed[viewed.length - 1], stored.arguments().getLast());
    }
    TypeElement element = (TypeElement) generic.asElement();
    return types.getDeclaredType(
        family.isPresent() ? lookUp(family.get().viewedAs(), element) : element, viewed);
  }

  private TypeElement lookUp(ClassName name, Element beside) {
    return Mirrors.lookUp(name.canonicalName(), beside, elements).orElseThrow();
  }

  /** A generic record's reference lends what its type arguments stand for. */
  private TypeMirror handleOf(TypeMirror type, StoredType stored) {
    return switch (stored) {
      case StoredType.Nested(var family, var parts) when family == Family.LIST -> {
        TypeMirror element = ((DeclaredType) type).getTypeArguments().getFirst();
        TypeMirror handle =
            parts.getFirst() instanceof StoredType.Flat flat ? handleOf(element, flat) : element;
        yield types.isSameType(handle, element)
            ? type
            : types.getDeclaredType(Mirrors.typeElement(type).orElseThrow(), handle);
      }
      case StoredType.Flat flat
          when flat.arguments().stream().anyMatch(StoredType::lendsConcrete) -> {
        TypeMirror[] viewed = ((DeclaredType) type).getTypeArguments().toArray(TypeMirror[]::new);
        for (int i = 0; i < viewed.length; i++) {
          TypeMirror view = viewOf(viewed[i], flat.arguments().get(i));
          if (arguments.fits(view, flat.element().getTypeParameters().get(i))) {
            viewed[i] = view;
          }
        }
        yield types.getDeclaredType(flat.element(), viewed);
      }
      default -> type;
    };
  }
}
