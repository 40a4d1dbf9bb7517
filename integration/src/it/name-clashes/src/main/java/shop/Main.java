package shop;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;

final class Main {
  public static void main(java.lang.String[] arguments) {
    var rows = java.util.List.of(new Table("a", 1), new Table("a", 2), new Table("b", 3));
    var answer = QueryImpl.builder().loader(dev.cmjoin.runtime.Table.of(rows)).build().join("a");
    if (!answer.equals(java.util.List.of(new List("a", 3)))) {
      throw new AssertionError(answer);
    }
  }
}

@CmcqRepository
interface Query {
  int Objects = 0;

  enum Builder {}

  dev.cmjoin.runtime.Table<Table> loader();

  @Cmcq("Q(call, sum(outer)) :- loader(call, outer), loader(call, `int`), call = :indexes")
  java.util.List<List> join(java.lang.String indexes);
}

record Table(java.lang.String call, int outer) {}

record List(java.lang.String call, long sum) {}

final class String {}

final class Override {}

final class JoinLoops {}
