import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;

/** Copies the parser's tokens to the generator. A mode is "reader", or a generator's feature. */
final class Adapter {
  static final String MODE = System.getenv("SUBJECT_MODE");
  static final JsonFactory FACTORY = new JsonFactory();

  static byte[] handle(byte[] input) throws IOException {
    var output = new ByteArrayOutputStream();
    try (var parser =
            MODE.equals("reader")
                ? FACTORY.createParser(new StringReader(Text.decode(input)))
                : FACTORY.createParser(new ByteArrayInputStream(input));
        var generator = FACTORY.createGenerator(output)) {
      if (parser.nextToken() == null) throw new IOException("no value");
      generator.copyCurrentStructure(parser);
      if (parser.nextToken() != null) throw new IOException("a second value");
    }
    return output.toByteArray();
  }

  public static void main(String[] args) {
    if (!List.of("", "reader").contains(MODE)) FACTORY.enable(JsonGenerator.Feature.valueOf(MODE));
    JsonassayProtocol.serve(args, Adapter::handle, List.of(IOException.class));
  }
}
