import org.json.JSONException;
import org.json.JSONObject;
import org.json.JSONTokener;

final class Adapter {
  public static void main(String[] args) {
    Text.RoundTrip roundTrip = text -> JSONObject.valueToString(new JSONTokener(text).nextValue());
    Text.serve(args, roundTrip, JSONException.class);
  }
}
