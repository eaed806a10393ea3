package dev.pmr4j.processor.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;

/**
 * An abstract class or interface, whose implementation is generated.
 *
 * @param declaration what all forms have in common
 * @param members its members, inherited ones first and then in source order
 * @param obstacles the fields and methods that no implementation could honour
 * @param ownMethods the methods that the user has implemented, among those that would be generated
 */
public record AbstractType(
    Declaration declaration,
    List<Member> members,
    List<Obstacle> obstacles,
    Set<Plumbing> ownMethods)
    implements AnnotatedType {

  /**
   * A field or method that rules out an implementation.
   *
   * @param element the field or method
   * @param reason why, and what to write instead, as a sentence that lacks its subject
   */
  public record Obstacle(Element element, String reason) {}

  /** The methods of every implementation. */
  public enum Plumbing {
    ALLOCATOR("allocator()"),
    CLOSE("close()"),
    EQUALS("equals(java.lang.Object)"),
    HASH_CODE("hashCode()"),
    TO_STRING("toString()");

    private final String signature;

    Plumbing(String signature) {
      this.signature = signature;
    }

    static Optional<Plumbing> withSignature(String signature) {
      return Stream.of(values()).filter(p -> p.signature.equals(signature)).findFirst();
    }
  }

  @Override
  public Stream<StoredType> storedTypes() {
    return members.stream().flatMap(Member::storedTypes);
  }

  /** {@return whether the user has implemented a method} */
  public boolean implementsItself(Plumbing method) {
    return ownMethods.contains(method);
  }
}
