import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Between Java values and jsonassay's typed JSON. Put in the types that your library uses. */
final class TypedJson {
  /** The input is not typed JSON, or holds a number that Java cannot. */
  static final class Unreadable extends Exception {}

  // % if link
  record Link(byte[] cid) {}

  // % endif
  // % if binary16
  /** `kind` is binary16, binary32, binary128, intel80, decimal32, decimal64 or decimal128. */
  record SizedFloat(String kind, String text) {}

  // % endif
  private static final HexFormat HEX = HexFormat.of();

  private final String input;
  private int next = 0;

  private TypedJson(String input) {
    this.input = input;
  }

  static byte[] write(Object value) {
    return append(new StringBuilder(), value).toString().getBytes(UTF_8);
  }

  static Object read(byte[] input) throws Unreadable {
    try {
      return new TypedJson(new String(input, UTF_8)).value();
    } catch (IndexOutOfBoundsException | IllegalArgumentException | ClassCastException error) {
      throw new Unreadable();
    }
  }

  private static StringBuilder append(StringBuilder out, Object value) {
    if (value == null || value instanceof Boolean) return out.append(value);
    if (value instanceof String text) return quote(out, text);
    if (value instanceof List<?> items) {
      out.append('[');
      for (Object item : items) append(out, item).append(',');
      if (!items.isEmpty()) out.setLength(out.length() - 1);
      return out.append(']');
    }
    if (value instanceof Map<?, ?> members) {
      List<Object> pairs = new ArrayList<>();
      members.forEach((key, member) -> pairs.add(Arrays.asList(key, member)));
      return wrap(out, "map", pairs);
    }
    if (value instanceof Double) return wrap(out, "float", value.toString());
    if (value instanceof BigDecimal) return wrap(out, "number", value.toString());
    if (value instanceof Integer || value instanceof Long || value instanceof BigInteger) {
      return wrap(out, "int", value.toString());
    }
    // % if bytes
    if (value instanceof byte[] bytes) return wrap(out, "bytes", HEX.formatHex(bytes));
    // % endif
    // % if link
    if (value instanceof Link link) return wrap(out, "link", HEX.formatHex(link.cid));
    // % endif
    // % if binary16
    if (value instanceof SizedFloat sized) return wrap(out, sized.kind, sized.text);
    // % endif
    throw new AssertionError("add a case for " + value.getClass() + " to TypedJson.append");
  }

  private static Object unwrap(String kind, Object payload) throws Unreadable {
    if (kind.equals("map")) {
      Map<String, Object> members = new LinkedHashMap<>();
      for (Object pair : (List<?>) payload) {
        members.put((String) ((List<?>) pair).get(0), ((List<?>) pair).get(1));
      }
      return members;
    }
    if (!(payload instanceof String text)) throw new Unreadable();
    return switch (kind) {
      case "int" -> new BigInteger(text);
      case "float" -> Double.valueOf(text);
      // % if number
      case "number" -> new BigDecimal(text);
      // % endif
      // % if bytes
      case "bytes" -> HEX.parseHex(text);
      // % endif
      // % if link
      case "link" -> new Link(HEX.parseHex(text));
      // % endif
      // % if binary16
      default -> new SizedFloat(kind, text);
      // % else
      default -> throw new Unreadable();
      // % endif
    };
  }

  private static StringBuilder wrap(StringBuilder out, String kind, Object payload) {
    return append(quote(out.append('{'), kind).append(':'), payload).append('}');
  }

  private static StringBuilder quote(StringBuilder out, String text) {
    out.append('"');
    for (char unit : text.toCharArray()) {
      if (unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\') out.append(unit);
      else out.append("\\u").append(HEX.toHexDigits(unit));
    }
    return out.append('"');
  }

  // jsonassay sends only well-formed typed JSON, so commas and colons need no reading.
  private boolean take(String token) {
    while (" \t\r\n,:".indexOf(input.charAt(next)) >= 0) next++;
    if (!input.startsWith(token, next)) return false;
    next += token.length();
    return true;
  }

  private Object value() throws Unreadable {
    if (take("null")) return null;
    if (take("true")) return true;
    if (take("false")) return false;
    if (take("\"")) return text();
    if (take("{")) {
      List<Object> wrapper = itemsUpTo("}");
      return unwrap(String.valueOf(wrapper.get(0)), wrapper.get(1));
    }
    if (take("[")) return itemsUpTo("]");
    throw new Unreadable();
  }

  private List<Object> itemsUpTo(String end) throws Unreadable {
    List<Object> items = new ArrayList<>();
    while (!take(end)) items.add(value());
    return items;
  }

  private String text() {
    var text = new StringBuilder();
    for (char unit = input.charAt(next++); unit != '"'; unit = input.charAt(next++)) {
      if (unit != '\\') {
        text.append(unit);
      } else if ((unit = input.charAt(next++)) == 'u') {
        text.append((char) HexFormat.fromHexDigits(input, next, next += 4));
      } else {
        text.append("\b\f\n\r\t\"\\/".charAt("bfnrt\"\\/".indexOf(unit)));
      }
    }
    return text.toString();
  }
}
