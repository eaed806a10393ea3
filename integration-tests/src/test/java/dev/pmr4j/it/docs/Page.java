package dev.pmr4j.it.docs;

import dev.pmr4j.StoredWith;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import java.net.URI;
import java.util.List;

@UsesAllocator
@StoredWith(Page.class)
record Page(URI address, List<URI> links) {
  static final TypeTraits<URI> URIS = TypeTraits.STRING.map(URI.class, URI::toString, URI::create);
}
