package dev.pmr4j.internal.value;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Refusal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.TimeZone;

/**
 * Locales, charsets and time zones, each stored as text. The last two are their names. A locale is
 * its fields, since a language tag loses those that are not well formed:
 *
 * <pre>
 * language NUL country NUL variant NUL script, then NUL key value for each extension
 * </pre>
 */
final class LocaleValues {
  private static final Codec<String> STRING = Codec.of(TypeTraits.STRING);
  private static final String NUL = "\0";
  private static final int FIELDS = 4;

  private LocaleValues() {}

  static Codec<Locale> locale() {
    return new ValueCodec<>(
        Locale.class,
        STRING,
        LocaleValues::checkedText,
        LocaleValues::toLocale,
        (locale, seed) -> Hashing.of(text(locale), seed));
  }

  private static String text(Locale locale) {
    var text = new StringBuilder(locale.getLanguage());
    text.append(NUL).append(locale.getCountry());
    text.append(NUL).append(locale.getVariant());
    text.append(NUL).append(locale.getScript());
    for (char key : locale.getExtensionKeys()) {
      text.append(NUL).append(key).append(locale.getExtension(key));
    }
    return text.toString();
  }

  private static String checkedText(Locale locale) {
    String text = text(locale);
    if (!parsesTo(text, locale)) {
      throw new Refusal(locale, "no equal one can be made from the fields of " + locale);
    }
    return text;
  }

  private static boolean parsesTo(String text, Locale locale) {
    try {
      return toLocale(text).equals(locale);
    } catch (IllformedLocaleException | IndexOutOfBoundsException _) {
      return false;
    }
  }

  private static Locale toLocale(String text) {
    String[] fields = text.split(NUL, -1);
    if (fields.length == FIELDS && fields[3].isEmpty()) {
      // The JDK gives ja_JP_JP and th_TH_TH an extension unasked.
      return Locale.of(fields[0], fields[1], fields[2]).stripExtensions();
    }
    var builder =
        new Locale.Builder().setLanguage(fields[0]).setRegion(fields[1]).setScript(fields[3]);
    String privateUse = "";
    for (int i = FIELDS; i < fields.length; i++) {
      builder.setExtension(fields[i].charAt(0), fields[i].substring(1));
      if (fields[i].charAt(0) == Locale.PRIVATE_USE_EXTENSION) {
        privateUse = fields[i].substring(1) + "-";
      }
    }
    if (!fields[2].isEmpty()) { // Unlike setVariant, this takes any variant that a tag can give.
      builder.setExtension(Locale.PRIVATE_USE_EXTENSION, privateUse + "lvariant-" + fields[2]);
    }
    return builder.build();
  }

  static Codec<Charset> charset() {
    return new ValueCodec<>(
        Charset.class,
        STRING,
        LocaleValues::charsetName,
        Charset::forName,
        (charset, seed) -> Hashing.of(charset.name(), seed));
  }

  /** To find any other by its name, the JDK would read the class path's lists of providers. */
  private static String charsetName(Charset charset) {
    String module = charset.getClass().getModule().getName();
    if (!"java.base".equals(module) && !"jdk.charsets".equals(module)) {
      throw new Refusal(charset, "it is not one of the JDK's own charsets. Store its name()");
    }
    return charset.name();
  }

  static Codec<TimeZone> timeZone() {
    return new ValueCodec<>(
        TimeZone.class,
        STRING,
        LocaleValues::zoneId,
        TimeZone::getTimeZone,
        (zone, seed) -> Hashing.of(zone.getID(), seed));
  }

  private static String zoneId(TimeZone zone) {
    if (!zone.getClass().equals(TimeZone.getTimeZone("UTC").getClass())) {
      throw new Refusal(zone, "only a zone from TimeZone.getTimeZone can be made again");
    }
    String id = zone.getID();
    if (ZoneId.SHORT_IDS.containsKey(id)) {
      throw new Refusal(
          zone,
          "the JDK would print a warning at each read of %s. Use %s"
              .formatted(id, ZoneId.SHORT_IDS.get(id)));
    }
    if (!TimeZone.getTimeZone(id).equals(zone)) {
      throw new Refusal(zone, "its rules are not those of its id, " + id);
    }
    return id;
  }
}
