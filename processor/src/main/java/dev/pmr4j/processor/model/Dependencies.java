package dev.pmr4j.processor.model;

import dev.pmr4j.processor.model.InheritedMethods.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * What one type's generated code uses. It leaves out everything else that the type mentions, which
 * may include the very traits that are about to be generated.
 */
final class Dependencies {
  private final List<Element> used = new ArrayList<>();
  private final List<TypeMirror> mentioned = new ArrayList<>();
  private final Set<TypeElement> visitedSealed = new HashSet<>();
  private boolean waitsForOthers;

  private Dependencies(TypeElement type, AllocatorSpec allocator) {
    use(type);
    mentioned.add(allocator.type());
  }

  static Dependencies ofExternal(TypeElement type, AllocatorSpec allocator) {
    var dependencies = new Dependencies(type, allocator);
    // A constructor that needs a missing library is passed over, not waited for.
    ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
        .filter(c -> Signatures.mentionedBy(c).noneMatch(Signatures::isMissing))
        .forEach(dependencies::use);
    return dependencies;
  }

  static Dependencies ofReached(TypeElement record, Declaration root) {
    var dependencies = new Dependencies(record, root.allocator());
    dependencies.addRecord(record);
    dependencies.addCustomTraits(record);
    dependencies.addCustomTraits(root.element());
    return dependencies;
  }

  static Dependencies of(
      TypeElement type,
      AllocatorSpec allocator,
      boolean isCompiled,
      Types types,
      BlankConstruction blanks) {
    var dependencies = new Dependencies(type, allocator);
    if (AnnotatedTypeReader.isRecordForm(type)) {
      dependencies.addRecord(type);
      dependencies.addCustomTraits(type);
      return dependencies;
    }
    dependencies.waitsForOthers =
        Mirrors.hierarchy(type)
            .flatMap(t -> Stream.concat(Stream.of(t.getSuperclass()), t.getInterfaces().stream()))
            .anyMatch(Signatures::isMissing);
    if (AbstractTypeReader.isAbstractForm(type)) {
      dependencies.addAbstractType(type, types, blanks);
      dependencies.addCustomTraits(type);
    } else {
      ConstructorReader.marked(type).forEach(dependencies::use);
      if (isCompiled) {
        // Glue needs only the names, which a class file has. javac would never find these again.
        dependencies.mentioned.removeIf(Signatures::isMissing);
      }
    }
    return dependencies;
  }

  private void addRecord(TypeElement type) {
    addVariants(type.asType());
    for (Element component : type.getRecordComponents()) {
      store(component.asType());
    }
    for (Element member : type.getEnclosedElements()) {
      boolean isAccessor =
          member instanceof ExecutableElement method
              && method.getParameters().isEmpty()
              && type.getRecordComponents().stream()
                  .anyMatch(c -> c.getSimpleName().contentEquals(method.getSimpleName()));
      if (isAccessor || member.getSimpleName().contentEquals("<init>")) {
        used.add(member);
      }
    }
  }

  private void addAbstractType(TypeElement type, Types types, BlankConstruction blanks) {
    used.addAll(ElementFilter.constructorsIn(type.getEnclosedElements()));
    for (Method method : new InheritedMethods(types).of(type)) {
      if (method.isAbstract() || method.name().equals("close")) {
        used.add(method.element());
      }
      if (AbstractTypeReader.isAccessor(method)) {
        TypeMirror member = method.type().getReturnType();
        store(member);
        waitsForOthers |= blanks.of(member) == BlankConstruction.Answer.UNKNOWN;
        Mirrors.typeElement(member).map(ConstructorReader::marked).ifPresent(used::addAll);
      }
    }
  }

  private void addCustomTraits(TypeElement type) {
    for (Object holder : Mappings.holderLiterals(type)) {
      if (!(holder instanceof TypeMirror named) || Signatures.isMissing(named)) {
        waitsForOthers = true;
      } else {
        Mirrors.typeElement(named).stream()
            .flatMap(element -> ElementFilter.fieldsIn(element.getEnclosedElements()).stream())
            .filter(field -> field.getModifiers().contains(Modifier.STATIC))
            .forEach(used::add);
      }
    }
  }

  private void use(Element element) {
    used.add(element);
    Signatures.mentionedBy(element).forEach(mentioned::add);
  }

  private void store(TypeMirror type) {
    for (TypeMirror part : Signatures.parts(type).toList()) {
      mentioned.add(part);
      addVariants(part);
    }
  }

  private void addVariants(TypeMirror type) {
    Mirrors.typeElement(type)
        .filter(
            element -> StoredTypeReader.isSealedInterface(element) && visitedSealed.add(element))
        .ifPresent(element -> element.getPermittedSubclasses().forEach(this::addVariant));
  }

  private void addVariant(TypeMirror variant) {
    waitsForOthers |= Signatures.isMissing(variant);
    Mirrors.typeElement(variant).ifPresent(used::add);
    addVariants(variant);
  }

  /** Whether the compiler has yet to find some of it. */
  boolean isIncomplete() {
    return waitsForOthers || mentioned.stream().anyMatch(Signatures::isMissing);
  }

  /** The lint warnings that using it provokes, in alphabetical order. */
  List<String> lints(Element origin, Elements elements) {
    SortedSet<String> lints = new TreeSet<>();
    List<Element> named =
        Stream.concat(
                used.stream(), mentioned.stream().flatMap(t -> Mirrors.typeElement(t).stream()))
            .flatMap(Mirrors::withEnclosingTypes)
            .distinct()
            .toList();
    if (named.stream().anyMatch(elements::isDeprecated)) {
      lints.addAll(List.of("deprecation", "removal"));
    }
    // The user's module need not pass on to its readers what only the generated API mentions.
    ModuleElement module = elements.getModuleOf(origin);
    if (module != null && !module.isUnnamed()) {
      lints.add("exports");
    }
    if (mentioned.stream().anyMatch(Signatures::isRaw)) {
      lints.addAll(List.of("rawtypes", "unchecked"));
    }
    return List.copyOf(lints);
  }
}
