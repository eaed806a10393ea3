package dev.pmr4j.internal.memory;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the files in which Linux limits the memory of a process's group and of its ancestors. It
 * first runs while an allocation waits, so it uses no streams, which are slow to start.
 */
enum ControlGroups {
  V1("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
  V2("/sys/fs/cgroup", "memory.max");

  /** How mountinfo writes a space, and the like. */
  private static final Pattern OCTAL = Pattern.compile("\\\\([0-7]{3})");

  /** A directory that shows one group and all below it. A container's starts at its own group. */
  private record Mount(String group, String directory) {}

  private final String usualDirectory;
  private final String limitFile;

  ControlGroups(String usualDirectory, String limitFile) {
    this.usualDirectory = usualDirectory;
    this.limitFile = limitFile;
  }

  /** Lists the files, which need not exist, given the text of two files in /proc/self. */
  List<Path> limitFiles(Path root, String cgroup, String mountinfo) {
    List<Path> files = new ArrayList<>();
    String group = ownGroup(cgroup);
    for (Mount mount : mounts(mountinfo)) {
      try {
        Path directory = root.resolve(String.join("/", names(mount.directory())));
        files.add(directory.resolve(limitFile));
        for (String name : namesBelow(mount.group(), group)) {
          directory = directory.resolve(name);
          files.add(directory.resolve(limitFile));
        }
      } catch (InvalidPathException unspellable) {
        // The locale cannot encode a name. The groups above it still count.
      }
    }
    return files;
  }

  /** Reads lines of "number:controllers:group". */
  private String ownGroup(String cgroup) {
    for (String line : cgroup.split("\n", -1)) {
      String[] parts = line.split(":", 3);
      if (parts.length == 3 && (this == V2 ? parts[1].isEmpty() : listsMemory(parts[1]))) {
        return parts[2];
      }
    }
    return "/";
  }

  /** Reads lines of "id parent device group directory ... - type source options". */
  private List<Mount> mounts(String mountinfo) {
    List<Mount> mounts = new ArrayList<>();
    for (String line : mountinfo.split("\n", -1)) {
      List<String> fields = line.contains(" - cgroup") ? List.of(line.split(" ", -1)) : List.of();
      int dash = fields.indexOf("-");
      if (dash >= 5
          && dash + 3 < fields.size()
          && (this == V2
              ? fields.get(dash + 1).equals("cgroup2")
              : listsMemory(fields.get(dash + 3)))) {
        mounts.add(new Mount(unescape(fields.get(3)), unescape(fields.get(4))));
      }
    }
    return mounts.isEmpty() ? List.of(new Mount("/", usualDirectory)) : mounts;
  }

  /** Returns the way from one group down to another, which is empty if there is none. */
  private static List<String> namesBelow(String ancestor, String group) {
    List<String> above = names(ancestor);
    List<String> all = names(group);
    if (all.size() < above.size() || !all.subList(0, above.size()).equals(above)) {
      return List.of();
    }
    List<String> below = all.subList(above.size(), all.size());
    return below.contains("..") ? List.of() : below;
  }

  private static List<String> names(String group) {
    List<String> names = new ArrayList<>(List.of(group.split("/", -1)));
    names.removeAll(List.of(""));
    return names;
  }

  private static boolean listsMemory(String commaSeparated) {
    return List.of(commaSeparated.split(",", -1)).contains("memory");
  }

  private static String unescape(String field) {
    var text = new StringBuilder();
    Matcher code = OCTAL.matcher(field);
    while (code.find()) {
      code.appendReplacement(text, "");
      text.append((char) Integer.parseInt(field, code.start(1), code.end(1), 8));
    }
    return code.appendTail(text).toString();
  }
}
