import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Jackson's default ObjectMapper, through its tree model. */
public final class Adapter {
  private static final ObjectMapper MAPPER = new ObjectMapper();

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
