package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static dev.cmjoin.runtime.tree.Load.failure;
import static dev.cmjoin.runtime.tree.Load.strings;
import static dev.cmjoin.runtime.tree.Load.xml;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.value.ValueType;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlInputTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,UTF-8",
    "UTF-16,UTF-16",
    "UTF-16,x-UTF-16LE-BOM",
    "UTF-16,UTF-16LE",
    "ISO-8859-1,ISO-8859-1",
    "windows-1252,windows-1252",
    "UTF-32,UTF-32",
    "utf-16,UTF-8",
    "UTF-8,UTF-16BE"
  })
  void theDeclaredEncodingIsUsed(String declared, String charset) throws IOException {
    String text = "<?xml version='1.0' encoding='" + declared + "'?><a>Åre</a>";
    Path file = Files.write(folder.resolve("a.xml"), text.getBytes(Charset.forName(charset)));

    assertThat(strings(Tree.xml(file), "/a")).containsExactly("Åre");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkOverridesTheDeclaration(String charset) throws IOException {
    String text = "\uFEFF<?xml version='1.0' encoding='ISO-8859-1'?><a>Åre</a>";
    Path file = Files.write(folder.resolve("a.xml"), text.getBytes(Charset.forName(charset)));

    assertThat(strings(Tree.xml(file), "/a")).containsExactly("Åre");
  }

  @Test
  void aStringIsTextWhateverItDeclares() {
    assertThat(strings(xml("<?xml version='1.0' encoding='UTF-16'?><a>Åre</a>"), "/a"))
        .containsExactly("Åre");
    assertThat(strings(xml("\uFEFF<!DOCTYPE a><a>Åre</a>"), "/a")).containsExactly("Åre");
  }

  @Test
  void bytesOfAnotherEncodingAreRefusedWithTheRemedy() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.xml"),
            ("<a>" + "<b>x</b>\n".repeat(9000) + "Åre</a>").getBytes(StandardCharsets.ISO_8859_1));

    assertThat(failure(Tree.xml(file), "/a"))
        .containsMatch("a.xml, line 9001: the byte 0xC5 .*XML declaration");
  }

  @Test
  void aByteThatTheDeclaredEncodingLacksIsNeverReplaced() {
    byte[] bytes =
        "<?xml version='1.0' encoding='Shift_JIS'?><a>\u00ff</a>"
            .getBytes(StandardCharsets.ISO_8859_1);

    assertThat(failure(Tree.xml(Load.stream(bytes)), "/a")).contains("0xFF is not valid Shift_JIS");
    assertThat(failure(Tree.xml(Load.stream("<?xml version='1.0' encoding='ansi'?><a/>")), "/a"))
        .contains("\"ansi\" is unknown");
  }

  @ParameterizedTest
  @ValueSource(strings = {"my d.dtd", "./my%20d.dtd", "C:\\data\\my d.dtd", "urn:x/my%20d.dtd"})
  void aDtdIsFoundByItsFileNameWhateverItsAddress(String address) throws IOException {
    write("my d.dtd", "<!ENTITY e 'read'>");
    Path file = write("a.xml", "<!DOCTYPE a SYSTEM '" + address + "'><a>&e;</a>");

    assertThat(strings(Tree.xml(file), "/a")).containsExactly("read");
  }

  @Test
  void anInternalSubsetGivesEntitiesAndDefaultAttributes() {
    Tree tree =
        xml(
            "<!DOCTYPE r [<!ENTITY who '<b>me</b> &amp; you'><!ATTLIST a lang CDATA 'en'>]><r><a>&who;</a><a lang='de'/></r>");

    assertThat(strings(tree, "//a")).containsExactly("me & you", "").inOrder();
    assertThat(strings(tree, "//b")).containsExactly("me");
    assertThat(strings(tree, "//a/@lang")).containsExactly("en", "de").inOrder();
  }

  @Test
  void eachDocumentGetsTheDtdInItsOwnFolder() throws IOException {
    for (String name : List.of("one", "two")) {
      write(name + "/d.dtd", "<!ENTITY % more SYSTEM 'more.ent'>%more;");
      write(name + "/more.ent", "<!ENTITY e '" + name + "'>");
      write(name + "/a.xml", "<!DOCTYPE a SYSTEM 'd.dtd'><a>&e;</a>");
    }
    Load load = new Load(Tree.xml(folder), new Options().parallelism(1));

    assertThat(load.values("/a", ValueType.STRING)).containsExactly("one", "two").inOrder();
  }

  @Test
  void noFileOutsideTheFolderAndNoOtherKindOfFileIsOpened() throws IOException {
    Path above = write("above.dtd", "<!ENTITY e 'read'>");
    write("in/other.txt", "<!ENTITY e 'read'>");
    Files.createSymbolicLink(folder.resolve("in/link.dtd"), above);

    for (String address :
        List.of("../above.dtd", above.toUri().toString(), "other.txt", "link.dtd")) {
      Path file = write("in/a.xml", "<!DOCTYPE a SYSTEM '" + address + "'><a>&e;</a>");
      assertThat(failure(Tree.xml(file), "/a")).contains("&e; is not defined. The DTD " + address);
    }
    Path file = write("in/a.xml", "<!DOCTYPE a [<!ENTITY far SYSTEM 'other.txt'>]><a>&far;</a>");
    assertThat(failure(Tree.xml(file), "/a")).contains("&far; stands for \"other.txt\"");
  }

  @Test
  void noNetworkAddressIsOpened() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String url = "'http://localhost:" + server.getLocalPort() + "/d.dtd'";

      assertThat(strings(xml("<!DOCTYPE a SYSTEM " + url + "><a>1</a>"), "/a"))
          .containsExactly("1");
      assertThat(strings(xml("<!DOCTYPE a [<!ENTITY % p SYSTEM " + url + ">%p;]><a>1</a>"), "/a"))
          .containsExactly("1");
      assertThat(failure(xml("<!DOCTYPE a [<!ENTITY e SYSTEM " + url + ">]><a>&e;</a>"), "/a"))
          .contains("nothing outside the document is read");

      server.setSoTimeout(1);
      assertThrows(SocketTimeoutException.class, server::accept);
    }
  }

  @Test
  void anUndefinedEntityIsNamedEvenWhereNoQueryLooks() {
    assertThat(failure(xml("<r><a/>\n<b>&nbsp;</b></r>"), "/r/a"))
        .isEqualTo(
            "t: the given text, line 2: the entity &nbsp; is not defined. Declare it, or write the character itself.");
  }

  @Test
  void aFileThatIsCutShortOrHasTwoRootsIsRefusedWithItsLine() {
    assertThat(failure(xml("<r>\n<a>1</a>\n<a>"), "//a")).contains("line 3: not well-formed XML");
    assertThat(failure(xml("<a/>\n<a/>"), "//a")).contains("line 2: not well-formed XML");
    assertThat(failure(xml(""), "//a")).contains("not well-formed XML");
  }

  @Test
  void blankLinesBeforeTheDeclarationAreForgiven() {
    assertThat(strings(xml("\n  <?xml version='1.0'?>\n<a>1</a>"), "/a")).containsExactly("1");
  }
}
