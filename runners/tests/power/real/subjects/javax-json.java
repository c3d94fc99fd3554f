import java.io.StringReader;
import javax.json.Json;
import javax.json.JsonException;

final class Adapter {
  public static void main(String[] args) {
    var readers = Json.createReaderFactory(null);
    Text.RoundTrip roundTrip = text -> readers.createReader(new StringReader(text)).read() + "";
    Text.serve(args, roundTrip, JsonException.class);
  }
}
