import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.List;

/**
 * Gson's JsonParser, which is lenient by default. Gson takes and gives text, so both ends are
 * strict UTF-8: getBytes would turn a lone surrogate into "?", which is not Gson's doing.
 */
public final class Adapter {
  static byte[] handle(byte[] input) throws CharacterCodingException {
    String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(input)).toString();
    JsonElement value = JsonParser.parseString(text);
    if (JsonassayProtocol.OPERATION.equals("validate")) return new byte[0];
    ByteBuffer output = UTF_8.newEncoder().encode(CharBuffer.wrap(value.toString()));
    return Arrays.copyOf(output.array(), output.limit());
  }

  public static void main(String[] args) {
    JsonassayProtocol.serve(
        args, Adapter::handle, List.of(JsonParseException.class, CharacterCodingException.class));
  }
}
