package dev.pmr4j.processor.check.body;

import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.body.Call.Input;
import dev.pmr4j.processor.check.body.Origin.Role;
import dev.pmr4j.processor.check.body.Origin.Source;
import dev.pmr4j.processor.check.code.Attribution;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Works out the origins of a call's result from its signature and its inputs alone. */
final class CallModel {
  private final Subject subject;
  private final AllocatorTypes types;

  CallModel(Subject subject) {
    this.subject = subject;
    this.types = subject.types();
  }

  Set<Origin> resultOf(Call call) {
    String name = Library.qualifiedName(call.method());
    Source source = Library.ALLOCATOR_SOURCES.get(name);
    if (source != null) {
      return Origin.allocator(source, call.tree());
    }
    if (Library.PASS_THROUGH.contains(name) && !call.arguments().isEmpty()) {
      return call.arguments().getFirst().origins();
    }
    if (name.equals(Library.SCOPED)) {
      return Origin.flatMap(
          call.arguments().getFirst().origins(), outer -> Set.of(outer.blaming(call.tree())));
    }
    if (usesInnerLevelOfScoped(call)) {
      return Set.of();
    }
    if (subject.isAllocator(call.resultType())) {
      return allocatorFrom(call);
    }
    if (isFluent(call) || Library.SEGMENT_VIEWS.contains(name)) {
      return call.receiver().origins();
    }
    Family family = types.familyOf(call.resultType());
    Set<Origin> result = family == null ? blockFrom(call) : awareObjectFrom(call, family);
    if (result.isEmpty() && isView(call)) {
      return partOf(call.receiver().origins(), call.tree(), call.resultType());
    }
    return result.isEmpty() && call.reachesGiven() && canHoldAllocator(call.resultType())
        ? Origin.borrowed(Source.GIVEN, call.tree(), call.resultType())
        : result;
  }

  /** The origins of a field, an element or a view of an object. */
  Set<Origin> partOf(Set<Origin> owner, Tree at, @Nullable TypeElement type) {
    return Origin.flatMap(
        owner,
        origin ->
            subject.isAllocator(type)
                ? Origin.allocator(origin.sourceOfParts(), at)
                : Origin.borrowed(origin.sourceOfParts(), at, type));
  }

  boolean isOnContainer(Call call) {
    return types.isContainer(call.receiver().type())
        || call.receiver().origins().stream().anyMatch(origin -> types.isContainer(origin.type()));
  }

  static boolean canHoldAllocator(@Nullable TypeElement type) {
    return type != null
        && type.getKind() != ElementKind.ENUM
        && !AllocatorTypes.isNamed(type, String.class.getName())
        && !AllocatorTypes.isNamed(type, Library.TYPE_TRAITS);
  }

  /** A scoped allocator's origins are those of its outer level, and say nothing of the others. */
  private static boolean usesInnerLevelOfScoped(Call call) {
    return Set.of("inner", "newObject", "construct").contains(call.name())
        && call.receiver().origins().stream()
            .anyMatch(origin -> Attribution.nameOf(origin.at()).equals("scoped"));
  }

  private Set<Origin> allocatorFrom(Call call) {
    Input receiver = call.receiver();
    if (subject.isAllocator(receiver.type())) {
      boolean mayBeDefault = call.name().equals("selectOnCopy") && call.reachesGiven();
      return mayBeDefault ? Set.of() : receiver.origins();
    }
    if (call.arguments().isEmpty() && (isAccessor(call) || isAllocatorGetter(call))) {
      return partOf(receiver.origins(), call.tree(), call.resultType());
    }
    if (call.reachesGiven() && !drawsOnScope(call)) {
      return Origin.allocator(Source.GIVEN, call.tree());
    }
    return call.tree() instanceof NewClassTree creation && creation.getClassBody() == null
        ? newAllocator(call)
        : Set.of();
  }

  private static boolean isAllocatorGetter(Call call) {
    return Library.ALLOCATOR_GETTERS.contains(call.name());
  }

  private boolean drawsOnScope(Call call) {
    return upstreamsOf(call).stream()
        .flatMap(upstream -> upstream.origins().stream())
        .anyMatch(origin -> origin.source() == Source.SCOPED);
  }

  private List<Input> upstreamsOf(Call call) {
    return call.arguments().stream().filter(input -> subject.isAllocator(input.type())).toList();
  }

  private Set<Origin> newAllocator(Call call) {
    List<Input> upstreams = upstreamsOf(call);
    boolean hasBuffer =
        call.arguments().stream().anyMatch(a -> types.isA(a.type(), Library.MEMORY_SEGMENT));
    if (upstreams.size() == 1 && !hasBuffer) {
      return upstreams.getFirst().origins();
    }
    boolean standsAlone = call.arguments().stream().noneMatch(a -> canHoldAllocator(a.type()));
    return standsAlone ? Origin.allocator(Source.NEW, call.tree()) : Set.of();
  }

  private Set<Origin> awareObjectFrom(Call call, Family family) {
    List<Input> allocators = call.allocatorArguments(types, family);
    if (!allocators.isEmpty()) {
      return builtOn(allocators, call, family);
    }
    if (types.isAllocator(call.receiver().type(), family)) {
      return builtOn(List.of(call.receiver()), call, family);
    }
    if (call.name().equals("move")) {
      return moved(call, family);
    }
    if (isAccessor(call) || givesElement(call)) {
      return partOf(call.receiver().origins(), call.tree(), call.resultType());
    }
    return builtWithoutAllocator(call, family);
  }

  private static Set<Origin> builtOn(List<Input> allocators, Call call, Family family) {
    Input allocator = allocators.getFirst();
    if (allocators.size() > 1 || allocator.origins().isEmpty()) {
      return Origin.owned(Source.UNKNOWN, call.tree(), call.resultType(), family);
    }
    return Origin.flatMap(
        allocator.origins(),
        origin ->
            Origin.owned(
                origin.role() == Role.ALLOCATOR ? origin.source() : Source.UNKNOWN,
                allocator.tree(),
                call.resultType(),
                family));
  }

  /** A move keeps the allocator of its source. */
  private static Set<Origin> moved(Call call, Family family) {
    boolean isGlue = Library.isGlue(call.method());
    if (call.arguments().size() != (isGlue ? 1 : 0)) {
      return Set.of();
    }
    Input source = isGlue ? call.arguments().getFirst() : call.receiver();
    return Origin.flatMap(
        source.origins(),
        origin -> Origin.owned(origin.sourceOfParts(), call.tree(), call.resultType(), family));
  }

  private Set<Origin> builtWithoutAllocator(Call call, Family family) {
    boolean isTransparent = types.isContainer(call.resultType()) && call.isConstructor();
    boolean omitted =
        !types.allocatorOverloads(call.method(), family).isEmpty()
            && (isTransparent || Library.isGlue(call.method()) || !call.reachesGiven())
            && (call.isConstructor()
                || Attribution.isStatic(call.method())
                || call.name().equals("copy"));
    if (omitted) {
      boolean isCopy = call.inputs().stream().anyMatch(input -> types.isAware(input.type()));
      return Origin.owned(
          isCopy ? Source.SELECTED : Source.OMITTED, call.tree(), call.resultType(), family);
    }
    Source source = call.reachesGiven() ? Source.GIVEN : Source.UNKNOWN;
    return call.isConstructor()
        ? Origin.owned(source, call.tree(), call.resultType(), family)
        : Set.of();
  }

  /** Memory of a type that is not allocator-aware: a segment, a buffer, a vector. */
  private Set<Origin> blockFrom(Call call) {
    TypeElement result = call.resultType();
    Input receiver = call.receiver();
    if (types.isA(result, Library.MEMORY_SEGMENT)
        && (types.isA(receiver.type(), Library.MEMORY_RESOURCE)
            || types.isA(receiver.type(), Library.ALLOCATOR))) {
      return builtOn(List.of(receiver), call, Family.PMR);
    }
    Family family = subject.family();
    if (family == null || family.equals(Family.PMR) || !canHoldAllocator(result)) {
      return Set.of();
    }
    if (family.name().equals(Library.NETTY_ALLOCATOR)
        && Library.UNPOOLED_BUFFERS.contains(Library.qualifiedName(call.method()))) {
      return Origin.owned(Source.OMITTED, call.tree(), result, family);
    }
    if (types.isAllocator(receiver.type(), family)) {
      boolean allocates =
          call.name().startsWith("alloc")
              || (holdsMemory(result) && !call.name().startsWith("get"));
      return allocates ? builtOn(List.of(receiver), call, family) : Set.of();
    }
    List<Input> allocators = call.allocatorArguments(types, family);
    if (!allocators.isEmpty() && (call.isConstructor() || holdsMemory(result))) {
      return builtOn(allocators, call, family);
    }

    return holdsMemory(result) && isAccessor(call)
        ? partOf(receiver.origins(), call.tree(), result)
        : Set.of();
  }

  /** Whether a call fills an object and returns the same one, as {@code append} does. */
  private boolean isFluent(Call call) {
    return holdsMemory(call.resultType())
        && Objects.equals(call.resultType(), call.receiver().type())
        && (call.name().startsWith("write") || Library.FILLERS.contains(call.name()));
  }

  private boolean holdsMemory(@Nullable TypeElement type) {
    return types.isCloseable(type)
        || types.isA(type, Library.MEMORY_SEGMENT)
        || types.isA(type, Library.NETTY_BUFFER)
        || (subject.widened() && types.isCounted(type));
  }

  /** Whether a call gives an element that lives in the container's allocator. */
  private boolean givesElement(Call call) {
    // A removed nested container comes back as a heap copy.
    return isOnContainer(call)
        && (Library.ELEMENT_GETTERS.contains(call.name())
            || (Library.REMOVALS.contains(call.name()) && !types.isContainer(call.resultType())));
  }

  private boolean isView(Call call) {
    boolean isNested =
        Library.ELEMENT_GETTERS.contains(call.name()) && types.isCollection(call.resultType());
    return isOnContainer(call) && (isNested || Library.VIEWS.contains(call.name()));
  }

  /** Whether a call reads a member: it is named for a field, or its body is generated. */
  private boolean isAccessor(Call call) {
    ExecutableElement method = call.method();
    if (call.isConstructor() || Attribution.isStatic(method) || !call.arguments().isEmpty()) {
      return false;
    }
    TypeElement owner = Attribution.ownerOf(method);
    if (method.getModifiers().contains(Modifier.ABSTRACT)) {
      return types.declaredFamily(owner) != null;
    }
    return ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
        .filter(field -> Objects.equals(Attribution.classOf(field.asType()), call.resultType()))
        .map(field -> field.getSimpleName().toString())
        .anyMatch(name -> call.name().equals(name) || call.name().equalsIgnoreCase("get" + name));
  }
}
