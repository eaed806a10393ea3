module shop {
  requires dev.pmr4j;
}
