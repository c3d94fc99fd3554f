import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;

final class Adapter {
  public static void main(String[] args) {
    Text.RoundTrip roundTrip = text -> JsonWriter.string(JsonParser.any().from(text));
    Text.serve(args, roundTrip, JsonParserException.class);
  }
}
