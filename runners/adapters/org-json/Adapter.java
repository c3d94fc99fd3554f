import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.json.JSONException;
import org.json.JSONObject;
import org.json.JSONParserConfiguration;
import org.json.JSONTokener;

/**
 * org.json's JSONTokener, which reads a value of any kind and leaves the rest to the caller. It is
 * lenient by default; strict sets withStrictMode. It takes text, so the input is decoded as strict
 * UTF-8.
 */
public final class Adapter {
  private static final JSONParserConfiguration CONFIGURATION =
      new JSONParserConfiguration()
          .withStrictMode("strict".equals(System.getenv("JSONASSAY_MODE")));

  static byte[] handle(byte[] input) throws CharacterCodingException {
    String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(input)).toString();
    var tokener = new JSONTokener(text, CONFIGURATION);
    Object value = tokener.nextValue();
    if (tokener.nextClean() != 0) throw new JSONException("text follows the value");
    if (JsonassayProtocol.OPERATION.equals("validate")) return new byte[0];
    return JSONObject.valueToString(value).getBytes(UTF_8);
  }

  public static void main(String[] args) {
    JsonassayProtocol.serve(
        args, Adapter::handle, List.of(JSONException.class, CharacterCodingException.class));
  }
}
