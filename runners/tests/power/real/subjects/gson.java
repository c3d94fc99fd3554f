import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;

final class Adapter {
  public static void main(String[] args) {
    Text.serve(args, text -> new JsonParser().parse(text).toString(), JsonParseException.class);
  }
}
