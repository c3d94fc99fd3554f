import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;

/**
 * Gson, through its tree model. It is lenient by default; strict sets Strictness.STRICT. It takes
 * text, so the input is decoded as strict UTF-8, and it writes to an OutputStreamWriter.
 */
public final class Adapter {
  private static final Gson GSON = configured();

  private static Gson configured() {
    GsonBuilder builder = new GsonBuilder().serializeNulls();
    if ("strict".equals(System.getenv("JSONASSAY_MODE"))) builder.setStrictness(Strictness.STRICT);
    return builder.create();
  }

  static byte[] handle(byte[] input) throws IOException {
    String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(input)).toString();
    JsonElement value = GSON.fromJson(text, JsonElement.class);
    if (value == null) throw new JsonParseException("the input holds no value");
    if (JsonassayProtocol.OPERATION.equals("validate")) return new byte[0];
    var output = new ByteArrayOutputStream();
    try (var writer = new OutputStreamWriter(output, UTF_8)) {
      GSON.toJson(value, writer);
    }
    return output.toByteArray();
  }

  public static void main(String[] args) {
    JsonassayProtocol.serve(
        args, Adapter::handle, List.of(JsonParseException.class, CharacterCodingException.class));
  }
}
