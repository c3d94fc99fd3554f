import net.minidev.json.JSONValue;
import net.minidev.json.parser.ParseException;

final class Adapter {
  public static void main(String[] args) {
    Text.RoundTrip roundTrip = text -> JSONValue.toJSONString(JSONValue.parseWithException(text));
    Text.serve(args, roundTrip, ParseException.class);
  }
}
