import jakarta.json.JsonException;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;

/**
 * Parsson's JsonParser and JsonWriter. Unlike JsonReader, the parser can be asked whether anything
 * follows the value. It reads bytes, and detects their encoding.
 */
public final class Adapter {
  private static final JsonProvider JSON = JsonProvider.provider();

  static byte[] handle(byte[] input) {
    JsonValue value;
    try (var parser = JSON.createParser(new ByteArrayInputStream(input))) {
      parser.next();
      value = parser.getValue();
      if (parser.hasNext()) throw new JsonException("text follows the value");
    }
    if (JsonassayProtocol.OPERATION.equals("validate")) return new byte[0];
    var output = new ByteArrayOutputStream();
    try (var writer = JSON.createWriter(output)) {
      writer.write(value);
    }
    return output.toByteArray();
  }

  public static void main(String[] args) {
    // It reports its limits on depth and digits with exceptions that are no JsonException.
    JsonassayProtocol.serve(args, Adapter::handle, List.of(RuntimeException.class));
  }
}
