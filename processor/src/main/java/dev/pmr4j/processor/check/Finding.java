package dev.pmr4j.processor.check;

import javax.lang.model.element.Element;

/**
 * A fault in a declaration.
 *
 * @param tag the check that found it
 * @param element the user's declaration to point at
 * @param text what is wrong and what to write instead
 */
public record Finding(Tag tag, Element element, String text) {
  /** {@return whether there is no sound code to generate, whatever severity the user chose} */
  public boolean blocksGeneration() {
    return tag == Tag.UNSUPPORTED_DECLARATION
        || tag == Tag.UNSUPPORTED_MEMBER
        || tag == Tag.NAME_CLASH;
  }
}
