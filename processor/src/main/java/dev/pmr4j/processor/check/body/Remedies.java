package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.code.Attribution;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Writes, in the user's own terms, the code that would pass a constructor's allocator on. */
final class Remedies {
  private static final int LONGEST_QUOTE = 60;

  private final Subject subject;
  private final Family family;
  private final VariableElement allocator;

  Remedies(Subject subject, Family family, VariableElement allocator) {
    this.subject = subject;
    this.family = family;
    this.allocator = allocator;
  }

  /** A tree's source, if it fits in a message. */
  static String quote(Tree tree) {
    String text = tree.toString();
    return text.length() > LONGEST_QUOTE || text.lines().count() > 1 ? "..." : text;
  }

  /** Whether a blamed tree is the call that builds an object, rather than its allocator. */
  boolean buildsObject(Tree tree) {
    return (tree instanceof MethodInvocationTree || tree instanceof NewClassTree)
        && !subject.isAllocator(subject.code().classOf(tree));
  }

  /** The allocator, converted to the type of the expression that it replaces. */
  String inPlaceOf(Tree wrong) {
    return "'" + as(subject.code().classOf(wrong)) + "'";
  }

  /** A call, rewritten to its allocator-taking form, or a description of that. */
  String withAllocator(Tree call) {
    ExecutableElement method = subject.code().methodOf(call);
    if (method != null && Library.UNPOOLED_BUFFERS.contains(Library.qualifiedName(method))) {
      String name = method.getSimpleName().toString().replace("copiedBuffer", "buffer");
      return allocator.getSimpleName() + "." + name + "(...)";
    }
    String rewritten =
        method == null
            ? null
            : switch (call) {
              case NewClassTree creation ->
                  rewrite(
                      "new " + quote(creation.getIdentifier()), creation.getArguments(), method);
              case MethodInvocationTree invocation ->
                  rewrite(quote(invocation.getMethodSelect()), invocation.getArguments(), method);
              default -> null;
            };
    return rewritten != null
        ? rewritten
        : "a call that takes '" + allocator.getSimpleName() + "' and builds on it";
  }

  private @Nullable String rewrite(
      String callee, List<? extends ExpressionTree> arguments, ExecutableElement method) {
    if (!subject.types().allocatorParameters(method, family).isEmpty()) {
      return null;
    }
    for (ExecutableElement overload : subject.types().allocatorOverloads(method, family)) {
      int position = subject.types().allocatorParameters(overload, family).getFirst();
      List<@Nullable TypeElement> parameters = parameterClasses(overload);
      TypeElement wanted = parameters.remove(position);
      if (accepts(parameters, parameterClasses(method)) && position <= arguments.size()) {
        List<String> texts = new ArrayList<>(arguments.stream().map(Remedies::quote).toList());
        texts.add(position, as(wanted));
        return callee + "(" + String.join(", ", texts) + ")";
      }
    }
    return null;
  }

  private boolean accepts(List<@Nullable TypeElement> wanted, List<@Nullable TypeElement> offered) {
    boolean accepts = wanted.size() == offered.size();
    for (int i = 0; accepts && i < wanted.size(); i++) {
      TypeElement type = wanted.get(i);
      accepts =
          type == null
              ? offered.get(i) == null
              : subject.types().isA(offered.get(i), type.getQualifiedName().toString());
    }
    return accepts;
  }

  /** A sentence on how to copy an object into the allocator. */
  String copy(Origin shared, VariableElement member) {
    TypeElement type = Attribution.classOf(member.asType());
    String source = quote(shared.at());
    if (type != null && subject.types().isContainer(type)) {
      String diamond = type.getTypeParameters().isEmpty() ? "" : "<>";
      return "Copy it: new %s%s(%s, %s)."
          .formatted(type.getSimpleName(), diamond, source, asAllocator());
    }
    return "Store a copy built with '%s', or suppress this on a field that is only a link."
        .formatted(allocator.getSimpleName());
  }

  private String as(@Nullable TypeElement wanted) {
    if (subject.types().isA(wanted, Library.ALLOCATOR)) {
      return asAllocator();
    }
    boolean needsResource =
        isGiven(Library.ALLOCATOR) && subject.types().isA(wanted, Library.SEGMENT_ALLOCATOR);
    return allocator.getSimpleName() + (needsResource ? ".resource()" : "");
  }

  private String asAllocator() {
    String name = allocator.getSimpleName().toString();
    if (isGiven(Library.MEMORY_RESOURCE)) {
      return "Allocator.of(" + name + ")";
    }
    return isGiven(Library.SEGMENT_ALLOCATOR)
        ? "Allocator.of(Resources.adapt(" + name + "))"
        : name;
  }

  private boolean isGiven(String type) {
    return subject.types().isA(Attribution.classOf(allocator.asType()), type);
  }

  private static List<@Nullable TypeElement> parameterClasses(ExecutableElement method) {
    List<@Nullable TypeElement> classes = new ArrayList<>();
    method.getParameters().forEach(p -> classes.add(Attribution.classOf(p.asType())));
    return classes;
  }
}
