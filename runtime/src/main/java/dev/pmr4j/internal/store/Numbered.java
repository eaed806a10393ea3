package dev.pmr4j.internal.store;

/** A map store whose entries are numbered from zero, and lie in that order in pages. */
public interface Numbered {
  long entry(int number);

  /** Returns how many entries fit from one to the end of its page. */
  int leftInPage(int number);

  long stride();
}
