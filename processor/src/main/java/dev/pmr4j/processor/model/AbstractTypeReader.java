package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import dev.pmr4j.processor.model.AbstractType.Obstacle;
import dev.pmr4j.processor.model.AbstractType.Plumbing;
import dev.pmr4j.processor.model.InheritedMethods.Method;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** Reads the members of one abstract class or interface. */
final class AbstractTypeReader {
  private final Declaration declaration;
  private final Types types;
  private final BlankConstruction blanks;
  private final StoredTypeReader storedTypes;

  private final List<Method> unclaimed = new ArrayList<>();
  private final List<Obstacle> obstacles = new ArrayList<>();
  private final Set<Plumbing> ownMethods = EnumSet.noneOf(Plumbing.class);

  AbstractTypeReader(
      Declaration declaration,
      StoredTypeReader storedTypes,
      Types types,
      BlankConstruction blanks) {
    this.declaration = declaration;
    this.types = types;
    this.blanks = blanks;
    this.storedTypes = storedTypes;
  }

  /** Whether an annotated type leaves its constructors, and all else, to the generator. */
  static boolean isAbstractForm(TypeElement type) {
    return (type.getKind().isInterface() || type.getModifiers().contains(Modifier.ABSTRACT))
        && ConstructorReader.marked(type).isEmpty();
  }

  static boolean isAccessor(Method method) {
    return method.isAbstract()
        && Plumbing.withSignature(method.signature()).isEmpty()
        && method.element().getParameters().isEmpty()
        && method.element().getTypeParameters().isEmpty()
        && method.type().getReturnType().getKind() != TypeKind.VOID;
  }

  AnnotatedType read() {
    Optional<String> obstacle = obstacleToSubclassing();
    if (obstacle.isPresent()) {
      return new UnsupportedType(declaration, obstacle.get());
    }
    readFields();
    List<Method> accessors = new ArrayList<>();
    for (Method method : new InheritedMethods(types).of(declaration.element())) {
      Optional<Plumbing> plumbing = Plumbing.withSignature(method.signature());
      if (plumbing.isPresent()) {
        readPlumbing(plumbing.get(), method);
      } else if (method.isAbstract() && !canOverride(method.element())) {
        refuse(method, "is package-private in another package. Make it protected.");
      } else if (method.isAbstract()) {
        (isAccessor(method) ? accessors : unclaimed).add(method);
      }
    }
    List<Member> members = accessors.stream().flatMap(a -> member(a).stream()).toList();
    for (Method method : unclaimed) {
      refuse(
          method,
          "is neither an accessor nor the setter of a plain value, so it cannot be generated. Give"
              + " it a body, or give the class an @AllocatorArg constructor and write its"
              + " subclasses.");
    }
    return new AbstractType(declaration, members, List.copyOf(obstacles), Set.copyOf(ownMethods));
  }

  private Optional<String> obstacleToSubclassing() {
    TypeElement type = declaration.element();
    if (declaration.allocator().isForeign()) {
      return Optional.of(
          "would be implemented with pmr4j's containers, so it cannot use another allocator type."
              + " Remove the annotation's value, or write a class with its own constructors.");
    }
    if (type.getModifiers().contains(Modifier.SEALED)) {
      return Optional.of(
          "is sealed, so no implementation can be generated. Remove 'sealed', or give it an"
              + " @AllocatorArg constructor for its subclasses to call.");
    }
    boolean constructible =
        type.getKind().isInterface()
            || ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .anyMatch(
                    constructor ->
                        constructor.getParameters().isEmpty()
                            && !constructor.getModifiers().contains(Modifier.PRIVATE)
                            && !ConstructorReader.throwsChecked(constructor, types));
    return constructible
        ? Optional.empty()
        : Optional.of(
            "has no constructor for a generated subclass to call. Add one that is not private and"
                + " has no parameter or checked exception, or mark a parameter @AllocatorArg and"
                + " write the subclasses.");
  }

  private void readFields() {
    Mirrors.hierarchy(declaration.element())
        .flatMap(owner -> ElementFilter.fieldsIn(owner.getEnclosedElements()).stream())
        .filter(field -> !field.getModifiers().contains(Modifier.STATIC))
        .filter(field -> !field.getModifiers().contains(Modifier.TRANSIENT))
        .map(
            field ->
                new Obstacle(
                    field,
                    "is a field, which generated copies, moves and comparisons would miss. Make it"
                        + " an abstract accessor, or transient if that is meant."))
        .forEach(obstacles::add);
  }

  private void readPlumbing(Plumbing plumbing, Method method) {
    TypeMirror returned = method.type().getReturnType();
    if (plumbing == Plumbing.ALLOCATOR
        && !(method.isAbstract() && Mirrors.is(returned, Api.ALLOCATOR))) {
      refuse(method, "is generated. Declare it abstract and returning Allocator, or rename it.");
    } else if (plumbing == Plumbing.CLOSE && returned.getKind() != TypeKind.VOID) {
      refuse(method, "is generated, and frees the members. Declare it void, or rename it.");
    } else if (plumbing == Plumbing.CLOSE && !method.isAbstract() && !canWrap(method.element())) {
      refuse(
          method,
          "has to be overridden to free the members. Remove 'final' and any checked exception.");
    } else if (!method.isAbstract()) {
      ownMethods.add(plumbing);
    }
  }

  private boolean canWrap(ExecutableElement close) {
    return canOverride(close)
        && !close.getModifiers().contains(Modifier.FINAL)
        && !ConstructorReader.throwsChecked(close, types);
  }

  private boolean canOverride(ExecutableElement method) {
    return method.getModifiers().contains(Modifier.PUBLIC)
        || method.getModifiers().contains(Modifier.PROTECTED)
        || Mirrors.packageName(method).equals(declaration.packageName());
  }

  private Optional<Member> member(Method accessor) {
    TypeMirror type = accessor.type().getReturnType();
    Optional<ClassName> container = MemberContainers.implementing(type);
    Optional<Member.Storage> storage =
        container.isPresent() && !Signatures.isRaw(type)
            ? container(accessor, container.get())
            : single(accessor);
    return storage.map(kept -> new Member(accessor.element(), type, kept));
  }

  private Optional<Member.Storage> container(Method accessor, ClassName implementation) {
    List<? extends TypeMirror> arguments =
        ((DeclaredType) accessor.type().getReturnType()).getTypeArguments();
    List<StoredType> elements = arguments.stream().map(storedTypes::readArgument).toList();
    Optional<StoredType.Unsupported> fault =
        elements.stream().flatMap(element -> element.fault().stream()).findFirst();
    if (fault.isPresent()) {
      return refuse(accessor, fault.get().explanation());
    }
    if (MemberContainers.lendsLast(implementation)
        && !elements.isEmpty()
        && elements.getLast().lendsConcrete()) {
      return refuse(
          accessor,
          "would hand out views, which are not of any JDK class. Declare the collections inside it"
              + " by their interfaces, such as List or Map.");
    }
    if (MemberContainers.isOrdered(implementation)
        && Mirrors.typeElement(arguments.getFirst())
            .filter(key -> !Mirrors.inherits(key, ClassName.get(Comparable.class)))
            .isPresent()) {
      return refuse(
          accessor,
          "has keys with no natural order. Make them Comparable, or pass a comparator in a class"
              + " with its own constructors.");
    }
    return Optional.of(new Member.Container(implementation, elements));
  }

  private Optional<Member.Storage> single(Method accessor) {
    TypeMirror type = accessor.type().getReturnType();
    StoredType stored = storedTypes.read(type);
    if (stored.fault().isPresent()) {
      return MemberContainers.isOfLibrary(type) && !Signatures.isRaw(type)
          ? refuse(
              accessor,
              "cannot be a generated member. Keep it in a class with its own constructors.")
          : refuse(accessor, stored.fault().get().explanation());
    }
    if (stored instanceof StoredType.ByReference instance) {
      return switch (blanks.of((TypeElement) instance.type().asElement())) {
        case POSSIBLE -> Optional.of(new Member.Instance(instance, true));
        case NEEDS_ARGUMENTS, UNKNOWN -> Optional.of(new Member.Instance(instance, false));
        case ENDLESS ->
            refuse(
                accessor,
                "has a type that contains itself, so its construction would never end. Put it in a"
                    + " PmrBox or another container.");
      };
    }
    Optional<Family> concrete = Family.of(type).filter(Family::isConcrete);
    if (concrete.isPresent()) {
      return refuse(
          accessor,
          "would be on the heap. Declare it as %s."
              .formatted(concrete.get().viewedAs().simpleName()));
    }
    if (!isPlainValue(stored)) {
      return refuse(
          accessor,
          "could be changed through a copy that shares it. Put it in a PmrBox, or use a"
              + " PmrArrayList.");
    }
    List<Method> setters = unclaimed.stream().filter(method -> sets(method, accessor)).toList();
    unclaimed.removeAll(setters);
    return Optional.of(new Member.Value(setters.stream().map(Method::element).toList()));
  }

  private static boolean isPlainValue(StoredType type) {
    return switch (type) {
      case StoredType.Value(var value) -> !JdkValues.isMutable(value);
      case StoredType.OptionalOf(var content) -> isPlainValue(content);
      case StoredType.Widened widened -> isPlainValue(widened.content());
      case StoredType.ByReference _,
          StoredType.Nested _,
          StoredType.Adapted _,
          StoredType.ArrayOf _,
          StoredType.Variable _ ->
          false;
      default -> true;
    };
  }

  /** Whether a method is {@code void x(T)} or {@code void setX(T)} for x, getX or isX. */
  private boolean sets(Method method, Method accessor) {
    String property = accessor.name().replaceFirst("^(get|is)(?=\\p{Lu})", "");
    return (method.name().equals(accessor.name())
            || method.name().equalsIgnoreCase("set" + property))
        && method.type().getReturnType().getKind() == TypeKind.VOID
        && method.element().getTypeParameters().isEmpty()
        && method.type().getParameterTypes().size() == 1
        && types.isSameType(
            method.type().getParameterTypes().getFirst(), accessor.type().getReturnType());
  }

  private Optional<Member.Storage> refuse(Method method, String reason) {
    obstacles.add(new Obstacle(method.element(), reason));
    return Optional.empty();
  }
}
