import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Jackson's JsonMapper, through its tree model. Strict refuses duplicate names. */
public final class Adapter {
  private static final boolean STRICT = "strict".equals(System.getenv("JSONASSAY_MODE"));
  private static final JsonMapper MAPPER =
      JsonMapper.builder().configure(StreamReadFeature.STRICT_DUPLICATE_DETECTION, STRICT).build();

  static byte[] handle(byte[] input) {
    // Not readTree, which answers empty input with a node that the caller has to look for.
    JsonNode value = MAPPER.readValue(input, JsonNode.class);
    if (JsonassayProtocol.OPERATION.equals("validate")) return new byte[0];
    return MAPPER.writeValueAsBytes(value);
  }

  public static void main(String[] args) {
    JsonassayProtocol.serve(args, Adapter::handle, List.of(JacksonException.class));
  }
}
