import com.alibaba.fastjson2.JSON;
import com.alibaba.fastjson2.JSONException;
import com.alibaba.fastjson2.JSONWriter.Feature;
import java.nio.charset.CharacterCodingException;
import java.util.List;

final class Adapter {
  public static void main(String[] args) {
    JsonassayProtocol.serve(
        args,
        input -> JSON.toJSONBytes(JSON.parse(Text.decode(input)), Feature.WriteMapNullValue),
        List.of(JSONException.class, CharacterCodingException.class));
  }
}
