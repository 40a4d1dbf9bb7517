package dev.cmjoin.examples;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.examples.clinic.Clinic;
import dev.cmjoin.examples.packages.Packages;
import dev.cmjoin.examples.shop.Shop;
import dev.cmjoin.examples.targets.Targets;
import dev.cmjoin.examples.treebank.Treebank;
import dev.cmjoin.runtime.ProgressListener;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  private static final ProgressListener SILENT = (source, bytes, total) -> {};

  @Test
  void clinic() {
    Clinic clinic = Clinic.load(SILENT);
    assertThat(clinic.abnormalFindings("single"))
        .containsExactly(
            new Clinic.Finding(1001, "Cardiology", "Troponin"),
            new Clinic.Finding(1003, "Nephrology", "Creatinine"),
            new Clinic.Finding(1003, "Nephrology", "Potassium"))
        .inOrder();
    assertThat(clinic.alarmsByWard())
        .containsExactly(
            new Clinic.Alarms("Nephrology", 3),
            new Clinic.Alarms("Cardiology", 2),
            new Clinic.Alarms("Oncology", 0))
        .inOrder();
  }

  @Test
  void shop() {
    Shop shop = Shop.load(SILENT);
    assertThat(shop.purchasesIn("Peru"))
        .containsExactly(
            new Shop.Purchase("Andes Hostel", "Gooseneck kettle"),
            new Shop.Purchase("Andes Hostel", "Green tea"))
        .inOrder();
    assertThat(
            shop.bestCategories(2).stream()
                .map(
                    best ->
                        best.category() + " " + best.total().stripTrailingZeros().toPlainString()))
        .containsExactly("Equipment 413.5", "Tableware 108")
        .inOrder();
    assertThat(
            shop.largeMarkets(new BigDecimal("0.25")).stream()
                .map(each -> each.country() + " " + each.withTax() + " " + each.largeLines()))
        .containsExactly("Norway 530.00 3", "Peru 112.88 1")
        .inOrder();
    assertThat(shop.largeMarkets(BigDecimal.ZERO)).hasSize(1);
    assertThat(shop.neverOrdered()).containsExactly("Lakeside Library");
  }

  @Test
  void packages() {
    Packages packages = Packages.load(SILENT);
    assertThat(
            packages.exposures("storefront").stream()
                .map(each -> each.id() + " " + each.name() + " " + each.depth()))
        .containsExactly("ADV-2 logger 2", "ADV-1 url-parser 3")
        .inOrder();
    assertThat(packages.exposures("templates")).isEmpty();
    assertThat(packages.heaviest(3))
        .containsExactly(
            new Packages.Footprint("storefront", 580),
            new Packages.Footprint("web-server", 365),
            new Packages.Footprint("mailer", 225))
        .inOrder();
    assertThat(packages.circular()).containsExactly("template-filters", "templates").inOrder();
  }

  @Test
  void targets() {
    assertThat(
            Targets.load(SILENT).standings().stream()
                .map(each -> each.manager() + " " + each.target() + " " + each.sold()))
        .containsExactly("Ingrid 300 315.50", "Mateo 150 43.00", "Yuki 400 290.00")
        .inOrder();
  }

  @Test
  void treebank() {
    assertThat(Treebank.load(SILENT).collocationsInUse())
        .containsExactly(
            new Treebank.Use("s1", "chased", "moth"),
            new Treebank.Use("s2.1", "burned", "bread"),
            new Treebank.Use("s3", "drank", "tea"))
        .inOrder();
  }

  @Test
  void theDemoNamesFilesThatExist() throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Demo.run(Path.of("target"), new PrintStream(printed, true, UTF_8));
    List<Path> files =
        printed
            .toString(UTF_8)
            .lines()
            .filter(line -> line.startsWith("Generated source:") || line.startsWith("Report:"))
            .map(line -> Path.of(line.substring(line.indexOf(':') + 1).strip()))
            .toList();
    assertThat(files).hasSize(10);
    assertThat(files.stream().filter(Files::notExists)).isEmpty();
  }
}
