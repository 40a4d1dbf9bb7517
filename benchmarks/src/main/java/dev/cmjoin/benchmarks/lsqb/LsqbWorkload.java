package dev.cmjoin.benchmarks.lsqb;

import dev.cmjoin.benchmarks.workload.DataSet;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.runtime.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** LSQB's nine queries on a generated network. */
public final class LsqbWorkload {
  private LsqbWorkload() {}

  /** All queries, in one repository. */
  public static Workload<Lsqb> create() {
    return new DataSet<>(
        "lsqb",
        Suite.LSQB,
        LsqbData::write,
        LsqbWorkload::load,
        LsqbData.SHEETS,
        List.of(
            numbered(1, Lsqb::chainsFromCountryToTagClass, LsqbSql.Q1)
                .withFactorised(LsqbSql.Q1_FACTORISED),
            numbered(2, Lsqb::repliesToFriends, LsqbSql.Q2),
            numbered(3, Lsqb::trianglesInOneCountry, LsqbSql.Q3),
            numbered(4, Lsqb::messageStars, LsqbSql.Q4).withFactorised(LsqbSql.Q4_FACTORISED),
            numbered(5, Lsqb::repliesWithAnotherTag, LsqbSql.Q5),
            numbered(6, Lsqb::interestsTwoStepsAway, LsqbSql.Q6)
                .withFactorised(LsqbSql.Q6_FACTORISED),
            numbered(7, Lsqb::messageStarsWithOptionalArms, LsqbSql.Q7)
                .withFactorised(LsqbSql.Q7_FACTORISED),
            numbered(8, Lsqb::repliesThatDropATag, LsqbSql.Q8),
            numbered(9, Lsqb::interestsOfStrangersTwoStepsAway, LsqbSql.Q9)
                .withFactorised(LsqbSql.Q9_FACTORISED)));
  }

  private static Lsqb load(Path folder, Tuning tuning) {
    return tuning
        .on(LsqbImpl.builder())
        .countries(Table.csv(folder.resolve("countries.csv")))
        .cities(Table.csv(folder.resolve("cities.csv")))
        .tagClasses(Table.csv(folder.resolve("tagClasses.csv")))
        .tags(Table.csv(folder.resolve("tags.csv")))
        .persons(Table.csv(folder.resolve("persons.csv")))
        .friendships(Table.csv(folder.resolve("friendships.csv")))
        .interests(Table.csv(folder.resolve("interests.csv")))
        .forums(Table.csv(folder.resolve("forums.csv")))
        .members(Table.csv(folder.resolve("members.csv")))
        .posts(Table.csv(folder.resolve("posts.csv")))
        .comments(Table.csv(folder.resolve("comments.csv")))
        .postTags(Table.csv(folder.resolve("postTags.csv")))
        .commentTags(Table.csv(folder.resolve("commentTags.csv")))
        .postLikes(Table.csv(folder.resolve("postLikes.csv")))
        .commentLikes(Table.csv(folder.resolve("commentLikes.csv")))
        .build();
  }

  private static Query<Lsqb> numbered(int number, Function<Lsqb, ?> call, String sql) {
    return Query.of("Q" + number, Kind.LSQB, call, sql);
  }
}
