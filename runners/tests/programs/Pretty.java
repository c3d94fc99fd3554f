import java.nio.file.Files;
import java.nio.file.Path;

/** The jar of docs/programs.md. It knows only arrays of digits, and always exits 0. */
public class Pretty {
  public static void main(String[] arguments) throws Exception {
    String text = Files.readString(Path.of(arguments[0].substring("--in=".length())));
    if (text.matches("\\[(\\d(,\\d)*)?]")) {
      Files.writeString(Path.of(arguments[1].substring("--out=".length())), text.replace(",", ", "));
    } else {
      System.err.println("Cannot parse the input");
    }
    System.out.println("Done.");
  }
}
