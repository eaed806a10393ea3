package dev.pmr4j.resource;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The spaces that draw on one upstream. They are held weakly, since not all can be closed. */
final class Downstream {
  private static final int FIRST_SWEEP = 64;

  private final Set<Reference<ResourceSpace>> followers = new LinkedHashSet<>();
  private int nextSweep = FIRST_SWEEP;

  /** Adds a space, and returns the handle that removes it. */
  synchronized Reference<ResourceSpace> add(ResourceSpace space) {
    if (followers.size() >= nextSweep) {
      followers.removeIf(follower -> follower.refersTo(null));
      nextSweep = Math.max(FIRST_SWEEP, 2 * followers.size());
    }
    var registration = new WeakReference<>(space);
    followers.add(registration);
    return registration;
  }

  synchronized void remove(Reference<ResourceSpace> registration) {
    followers.remove(registration);
  }

  synchronized List<ResourceSpace> snapshot() {
    List<ResourceSpace> spaces = new ArrayList<>(followers.size());
    for (var iterator = followers.iterator(); iterator.hasNext(); ) {
      ResourceSpace space = iterator.next().get();
      if (space == null) {
        iterator.remove();
      } else {
        spaces.add(space);
      }
    }
    return spaces;
  }
}
