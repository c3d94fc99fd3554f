import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.List;

/** For a library that takes and gives text. Both ends are strict UTF-8. */
final class Text {
  interface RoundTrip {
    String of(String text) throws Exception;
  }

  static String decode(byte[] input) throws CharacterCodingException {
    return UTF_8.newDecoder().decode(ByteBuffer.wrap(input)).toString();
  }

  static void serve(String[] args, RoundTrip roundTrip, Class<? extends Exception> rejection) {
    JsonassayProtocol.Handler handler =
        input -> {
          var output = UTF_8.newEncoder().encode(CharBuffer.wrap(roundTrip.of(decode(input))));
          return Arrays.copyOf(output.array(), output.limit());
        };
    JsonassayProtocol.serve(args, handler, List.of(rejection, CharacterCodingException.class));
  }
}
