package dev.pmr4j.internal.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Refusal;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The values of {@code java.net}, each stored as text, in which a byte is a Latin-1 character.
 * Nothing here asks for a name or an interface.
 *
 * <pre>
 * IPv4:    | 4 | address: 4  |                              then "/" and the host name, if any
 * IPv6:    | 6 | address: 16 | scope id, or -1: 4 |         the same
 * socket:  | port: 2 |, then an address, or | 0 | and a host name that is not resolved
 * </pre>
 *
 * Numbers are in network order.
 */
final class NetworkValues {
  private static final Codec<String> STRING = Codec.of(TypeTraits.STRING);
  private static final char UNRESOLVED = 0;
  private static final char IPV4 = 4;
  private static final char IPV6 = 6;
  private static final int NO_SCOPE = -1;

  /** Starts a relative URI such as {@code a:b}, which {@code relativize} makes and none parses. */
  private static final String RELATIVIZED = " ";

  private NetworkValues() {}

  static Codec<URI> uri() {
    return new ValueCodec<>(
        URI.class, STRING, NetworkValues::uriText, NetworkValues::toUri, NetworkValues::hashUri);
  }

  private static String uriText(URI uri) {
    String text = uri.toString();
    if (parsesTo(text, uri)) {
      return text;
    }
    if (parsesTo(RELATIVIZED + text, uri)) {
      return RELATIVIZED + text;
    }
    throw new Refusal(uri, "its text, " + text + ", does not parse to an equal URI");
  }

  private static boolean parsesTo(String text, URI uri) {
    try {
      return parse(text).equals(uri);
    } catch (URISyntaxException _) {
      return false;
    }
  }

  private static URI toUri(String text) {
    try {
      return parse(text);
    } catch (URISyntaxException e) {
      throw new IllegalStateException("Not a stored URI", e);
    }
  }

  private static URI parse(String text) throws URISyntaxException {
    return text.startsWith(RELATIVIZED)
        ? new URI("/").relativize(new URI("/" + text.substring(RELATIVIZED.length())))
        : new URI(text);
  }

  private static long hashUri(URI uri, long seed) {
    long hash = withPart(uri.getPort(), lowerCase(uri.getScheme()), seed);
    hash = withPart(hash, uri.getRawFragment(), seed);
    if (uri.isOpaque()) {
      return withPart(hash, uri.getRawSchemeSpecificPart(), seed);
    }
    hash = withPart(withPart(hash, uri.getRawPath(), seed), uri.getRawQuery(), seed);
    return uri.getHost() == null
        ? withPart(hash, uri.getRawAuthority(), seed)
        : withPart(withPart(hash, uri.getRawUserInfo(), seed), lowerCase(uri.getHost()), seed);
  }

  private static @Nullable String lowerCase(@Nullable String part) {
    return part == null ? null : part.toLowerCase(Locale.ROOT);
  }

  private static long withPart(long hash, @Nullable String part, long seed) {
    long next = part == null ? Hashing.ofNull(seed) : Hashing.of(withLowerEscapes(part), seed);
    return Hashing.combine(hash, next, seed);
  }

  private static String withLowerEscapes(String part) {
    int escape = part.indexOf('%');
    if (escape < 0) {
      return part;
    }
    char[] chars = part.toCharArray();
    for (; escape >= 0; escape = part.indexOf('%', escape + 1)) {
      for (int i = escape + 1; i < Math.min(escape + 3, chars.length); i++) {
        chars[i] = Character.toLowerCase(chars[i]);
      }
    }
    return new String(chars);
  }

  static <A extends InetAddress> Codec<A> address(Class<A> type) {
    return new ValueCodec<A, String>(
        type,
        STRING,
        NetworkValues::addressText,
        text -> type.cast(toAddress(text)),
        NetworkValues::hashAddress);
  }

  private static String addressText(InetAddress address) {
    String bytes = new String(address.getAddress(), ISO_8859_1);
    String head = address instanceof Inet6Address v6 ? IPV6 + bytes + scopeText(v6) : IPV4 + bytes;
    // Unlike getHostName, neither of these looks a missing name up.
    String host = new InetSocketAddress(address, 0).getHostString();
    return !host.isEmpty() && address.toString().equals("/" + host) ? head : head + "/" + host;
  }

  private static String scopeText(Inet6Address address) {
    boolean scoped = address.getScopeId() != 0 || address.getHostAddress().contains("%");
    int scope = scoped ? address.getScopeId() : NO_SCOPE;
    return new String(ByteBuffer.allocate(Integer.BYTES).putInt(scope).array(), ISO_8859_1);
  }

  private static InetAddress toAddress(String text) {
    boolean v6 = text.charAt(0) == IPV6;
    int end = v6 ? 21 : 5;
    byte[] bytes = text.substring(1, v6 ? 17 : end).getBytes(ISO_8859_1);
    // The JDK takes one pair of brackets off a name, which may have more.
    String host = text.length() == end ? null : "[" + text.substring(end + 1) + "]";
    try {
      if (!v6) {
        return InetAddress.getByAddress(host, bytes);
      }
      int scope = ByteBuffer.wrap(text.substring(17, end).getBytes(ISO_8859_1)).getInt();
      return Inet6Address.getByAddress(host, bytes, scope);
    } catch (UnknownHostException e) {
      throw new AssertionError("Only a wrong length is refused", e);
    }
  }

  private static long hashAddress(InetAddress address, long seed) {
    return Hashing.of(new String(address.getAddress(), ISO_8859_1), seed);
  }

  static Codec<InetSocketAddress> socketAddress() {
    return new ValueCodec<>(
        InetSocketAddress.class,
        STRING,
        NetworkValues::socketText,
        NetworkValues::toSocket,
        NetworkValues::hashSocket);
  }

  private static String socketText(InetSocketAddress socket) {
    int port = Refusal.unlessSubclass(socket, InetSocketAddress.class).getPort();
    InetAddress address = socket.getAddress();
    String rest = address == null ? UNRESOLVED + socket.getHostString() : addressText(address);
    return "" + (char) (port >> 8) + (char) (port & 0xFF) + rest;
  }

  private static InetSocketAddress toSocket(String text) {
    int port = text.charAt(0) << 8 | text.charAt(1);
    return text.charAt(2) == UNRESOLVED
        ? InetSocketAddress.createUnresolved(text.substring(3), port)
        : new InetSocketAddress(toAddress(text.substring(2)), port);
  }

  private static long hashSocket(InetSocketAddress socket, long seed) {
    InetAddress address = socket.getAddress();
    long host =
        address == null
            ? Hashing.of(ValueCodecs.foldCase(socket.getHostString()), seed)
            : hashAddress(address, seed);
    return Hashing.combine(socket.getPort(), host, seed);
  }
}
