package dev.pmr4j.values;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.BitSet;
import java.util.Currency;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TimeZone;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Awkward values of each type. Some are equal to others, and differ in what else they carry. */
record Samples<T>(Class<T> type, List<T> values) {
  private static final String LINK_LOCAL = "fe800000000000000000000000000001";

  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  private static <T> Samples<T> of(Class<T> type, T... values) {
    return new Samples<>(type, List.of(values));
  }

  static Inet4Address v4(String host, String hex) {
    try {
      return (Inet4Address) InetAddress.getByAddress(host, HexFormat.of().parseHex(hex));
    } catch (UnknownHostException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Inet6Address v6(String host, String hex, int scope) {
    try {
      return Inet6Address.getByAddress(host, HexFormat.of().parseHex(hex), scope);
    } catch (UnknownHostException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("JavaUtilDate") // It is under test.
  static Stream<Samples<?>> all() {
    URI logs = URI.create("file:/var/log/");
    return Stream.of(
        new Samples<>(
            URI.class,
            Stream.concat(
                    Stream.of(
                            "",
                            "#",
                            "?",
                            "a",
                            "A",
                            "../%c3%a9?q=%2f#%2f",
                            "../%C3%A9?q=%2F#%2F",
                            "../é/日本",
                            "https://ada@example.test:80/a",
                            "HTTPS://ada@EXAMPLE.test:080/a",
                            "https://Ada@example.test:80/a",
                            "https://example.test",
                            "https://example.test:",
                            "https://[fe80::a%eth0]/",
                            "https://[FE80::A%eth0]/",
                            "s3://no_host/a",
                            "s3://NO_HOST/a",
                            "file:/a",
                            "file:///a",
                            "file:////server/share",
                            "urn:isbn:%4a",
                            "URN:isbn:%4A",
                            "a:b")
                        .map(URI::create),
                    Stream.of("12:30.log?x#y", "a:b")
                        .map(name -> logs.relativize(URI.create(logs + name))))
                .toList()),
        of(
            InetAddress.class,
            v4(null, "c0000201"),
            v4("", "c0000201"),
            v4("a/b.test", "c0000201"),
            v4("192.0.2.1", "c0000201"),
            v4("[[日本]]", "ffffffff"),
            v6(null, "00000000000000000000ffffc0000201", -1),
            v6(null, LINK_LOCAL, -1),
            v6(null, LINK_LOCAL, 0),
            v6("router.test", LINK_LOCAL, Integer.MAX_VALUE)),
        of(Inet4Address.class, v4(null, "00000000"), v4("one.test", "c0000201")),
        of(Inet6Address.class, v6(null, LINK_LOCAL, 3), v6("one.test", "ff".repeat(16), -1)),
        of(
            InetSocketAddress.class,
            new InetSocketAddress(v4(null, "c0000201"), 0),
            new InetSocketAddress(v4("one.test", "c0000201"), 0),
            new InetSocketAddress(v4(null, "c0000201"), 65_535),
            new InetSocketAddress(v6("router.test", LINK_LOCAL, 7), 443),
            InetSocketAddress.createUnresolved("192.0.2.1", 0),
            InetSocketAddress.createUnresolved("one.test", 80),
            InetSocketAddress.createUnresolved("ONE.test", 80),
            InetSocketAddress.createUnresolved("", 80)),
        of(
            Path.class,
            Path.of(""),
            Path.of("."),
            Path.of("a"),
            Path.of("A"),
            Path.of("a/../a"),
            Path.of("/"),
            Path.of("/no such directory/with a long name")),
        of(File.class, new File(""), new File("a/"), new File("a"), new File("/a/../日本")),
        of(
            FileTime.class,
            FileTime.fromMillis(Long.MIN_VALUE),
            FileTime.fromMillis(1000),
            FileTime.from(1, TimeUnit.SECONDS),
            FileTime.from(Instant.ofEpochSecond(-1, 1)),
            FileTime.from(Instant.MAX)),
        of(
            Locale.class,
            Locale.ROOT,
            Locale.US,
            Locale.of("und"),
            Locale.of("en_US"),
            Locale.of("english", "united states", "a b-c_日本"),
            Locale.of("", "", "POSIX"),
            Locale.of("no", "NO", "NY"),
            Locale.of("nn", "NO"),
            Locale.of("ja", "JP", "JP"),
            Locale.of("ja", "JP", "JP").stripExtensions(),
            Locale.of("th", "TH", "TH"),
            Locale.forLanguageTag("und-Latn"),
            Locale.forLanguageTag("sr-Cyrl-RS"),
            Locale.forLanguageTag("x-private"),
            Locale.forLanguageTag("no-NO-u-nu-latn-x-lvariant-NY"),
            Locale.forLanguageTag("de-Latn-CH-1996-a-bc-u-attr-co-phonebk-kn-x-a-lvariant-Ab-c")),
        of(Currency.class, Currency.getInstance("EUR"), Currency.getInstance("XXX")),
        of(Charset.class, UTF_8, UTF_16, Charset.forName("windows-1252")),
        of(
            TimeZone.class,
            TimeZone.getTimeZone("UTC"),
            TimeZone.getTimeZone("GMT"),
            TimeZone.getTimeZone("GMT+05:30"),
            TimeZone.getTimeZone("America/Argentina/Buenos_Aires")),
        of(Date.class, new Date(Long.MIN_VALUE), new Date(0), new Date(Long.MAX_VALUE)),
        of(
            BitSet.class,
            new BitSet(),
            new BitSet(1000),
            BitSet.valueOf(new long[] {1}),
            BitSet.valueOf(new long[] {0, -1, Long.MIN_VALUE})),
        of(OptionalInt.class, OptionalInt.empty(), OptionalInt.of(0), OptionalInt.of(-1)),
        of(OptionalLong.class, OptionalLong.empty(), OptionalLong.of(0), OptionalLong.of(1L << 63)),
        of(
            OptionalDouble.class,
            OptionalDouble.empty(),
            OptionalDouble.of(0),
            OptionalDouble.of(-0d),
            OptionalDouble.of(Double.NaN)),
        of(MathContext.class, MathContext.UNLIMITED, new MathContext(7, RoundingMode.UNNECESSARY)),
        of(
            Runtime.Version.class,
            Runtime.Version.parse("25"),
            Runtime.Version.parse("25+-local"),
            Runtime.Version.parse("25.0.1-ea+8-LTS")),
        of(
            Number.class,
            (byte) 1,
            (short) 1,
            1,
            1L,
            1f,
            1d,
            BigInteger.ONE,
            BigDecimal.ONE,
            new BigDecimal("1.0")));
  }

  @Override
  public String toString() {
    return type.getSimpleName();
  }
}
