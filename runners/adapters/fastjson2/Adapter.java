import com.alibaba.fastjson2.JSON;
import com.alibaba.fastjson2.JSONReader;
import com.alibaba.fastjson2.JSONWriter;
import java.util.List;

/**
 * fastjson2, from bytes to bytes. It is told to write null members, and not to read "$ref" as a
 * reference.
 */
public final class Adapter {
  static byte[] handle(byte[] input) {
    Object value = JSON.parse(input, JSONReader.Feature.DisableReferenceDetect);
    if (JsonassayProtocol.OPERATION.equals("validate")) return new byte[0];
    return JSON.toJSONBytes(value, JSONWriter.Feature.WriteNulls);
  }

  public static void main(String[] args) {
    // Besides JSONException, it lets those of Java's number and array code through.
    JsonassayProtocol.serve(args, Adapter::handle, List.of(RuntimeException.class));
  }
}
