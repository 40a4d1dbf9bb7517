package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.benchmarks.lsqb.LsqbWorkload;
import dev.cmjoin.benchmarks.nested.OrdersWorkload;
import dev.cmjoin.benchmarks.paper.MimicWorkload;
import dev.cmjoin.benchmarks.paper.TreebankWorkload;
import dev.cmjoin.benchmarks.paper.UnibenchWorkload;
import dev.cmjoin.benchmarks.paper.XmarkWorkload;
import dev.cmjoin.benchmarks.recursion.NetworkWorkload;
import dev.cmjoin.benchmarks.tpch.TpchWorkload;
import dev.cmjoin.benchmarks.workload.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Every data set of the benchmark. */
public final class Workloads {
  private Workloads() {}

  /** The generated sets, then those whose public files are in the data folder. */
  public static List<Workload<?>> all(Path data) {
    List<Workload<?>> all =
        new ArrayList<>(
            List.of(
                new TreebankWorkload(),
                new XmarkWorkload(),
                new UnibenchWorkload(),
                new MimicWorkload(),
                new GraphWorkload(),
                new StarWorkload(),
                new BasketsWorkload(),
                new PurchasesWorkload(),
                new ShopWorkload(),
                TpchWorkload.create(),
                LsqbWorkload.create(),
                NetworkWorkload.social(),
                NetworkWorkload.roads(),
                NetworkWorkload.ring(),
                OrdersWorkload.retail(),
                OrdersWorkload.wholesale(),
                new ScansWorkload()));
    real(data).stream().filter(RealWorkload::exists).forEach(all::add);
    return all;
  }

  /** The set of that name. */
  public static Workload<?> named(String name, Path data) {
    return all(data).stream().filter(set -> set.name().equals(name)).findFirst().orElseThrow();
  }

  private static List<RealWorkload<?>> real(Path data) {
    return List.of(
        new RealWorkload<>(
            "facebook",
            new GraphWorkload(),
            Map.of("edges.csv", data.resolve("graphs/facebook_combined.csv")),
            List.of("triangle", "4-path")),
        new RealWorkload<>(
            "wiki-vote",
            new GraphWorkload(),
            Map.of("edges.csv", data.resolve("graphs/wiki-Vote.csv")),
            List.of("triangle", "4-clique")),
        new RealWorkload<>(
            "gum",
            new TreebankWorkload(),
            Map.of(
                "corpus.xml",
                data.resolve("treebank/gum.xml"),
                "r1.csv",
                data.resolve("treebank/NP-VP.csv"),
                "r2.csv",
                data.resolve("treebank/NP-PP.csv"),
                "r3.csv",
                data.resolve("treebank/NP-NNP.csv")),
            List.of("Q1", "Q3", "Q5")),
        new RealWorkload<>(
            "w3c-auction",
            new ScansWorkload(),
            Map.of("auction.xml", data.resolve("xmark/auction.xml")),
            List.of("xml")));
  }
}
