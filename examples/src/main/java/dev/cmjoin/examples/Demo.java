package dev.cmjoin.examples;

import dev.cmjoin.examples.clinic.Clinic;
import dev.cmjoin.examples.packages.Packages;
import dev.cmjoin.examples.shop.Shop;
import dev.cmjoin.examples.targets.Targets;
import dev.cmjoin.examples.treebank.Treebank;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Path;

/** Runs each example's queries, and prints them with what the build found out about them. */
public final class Demo {
  private Demo() {}

  /** The argument is the build's output directory. */
  public static void main(String[] arguments) throws IOException {
    run(Path.of(arguments[0]), System.out);
  }

  static void run(Path target, PrintStream out) throws IOException {
    Exhibit exhibit = new Exhibit(Clinic.class, target, out);
    Clinic clinic = Clinic.load(exhibit::showProgress);
    exhibit.show("abnormalFindings", "\"single\"", clinic.abnormalFindings("single"));
    exhibit.show("alarmsByWard", "", clinic.alarmsByWard());
    exhibit.showFiles();

    exhibit = new Exhibit(Shop.class, target, out);
    Shop shop = Shop.load(exhibit::showProgress);
    exhibit.show("purchasesIn", "\"Norway\"", shop.purchasesIn("Norway"));
    exhibit.show("bestCategories", "2", shop.bestCategories(2));
    exhibit.show("largeMarkets", "0.25", shop.largeMarkets(new BigDecimal("0.25")));
    exhibit.show("neverOrdered", "", shop.neverOrdered());
    exhibit.showFiles();

    exhibit = new Exhibit(Packages.class, target, out);
    Packages packages = Packages.load(exhibit::showProgress);
    exhibit.show("exposures", "\"storefront\"", packages.exposures("storefront"));
    exhibit.show("heaviest", "3", packages.heaviest(3));
    exhibit.show("circular", "", packages.circular());
    exhibit.showFiles();

    exhibit = new Exhibit(Targets.class, target, out);
    exhibit.show("standings", "", Targets.load(exhibit::showProgress).standings());
    exhibit.showFiles();

    exhibit = new Exhibit(Treebank.class, target, out);
    Treebank treebank = Treebank.load(exhibit::showProgress);
    exhibit.show("collocationsInUse", "", treebank.collocationsInUse());
    exhibit.showFiles();
  }
}
