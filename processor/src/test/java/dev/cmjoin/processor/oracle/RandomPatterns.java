package dev.cmjoin.processor.oracle;

import dev.cmjoin.processor.oracle.Draft.Frame;
import dev.cmjoin.processor.oracle.Schema.TreeShape;
import dev.cmjoin.processor.oracle.Term.Var;
import java.util.ArrayList;
import java.util.List;

/** Makes the pattern atoms of one query. */
final class RandomPatterns {
  private final Draft draft;
  private final Dice dice;
  private final TreeShape favourite;
  private final int descendants;

  RandomPatterns(Draft draft) {
    this.draft = draft;
    dice = draft.dice;
    favourite = dice.pick(draft.schema.trees());
    descendants = dice.pick(List.of(0, 25, 60));
  }

  Atom pattern(Role role, int steps, Frame body) {
    Frame frame = body.atom(role);
    List<Var> nodes = body.visible().stream().filter(Var::isNode).toList();
    Var from = !nodes.isEmpty() && dice.percent(55) ? dice.pick(nodes) : null;
    TreeShape tree =
        from != null
            ? draft.trees.get(from)
            : dice.percent(75) ? favourite : dice.pick(draft.schema.trees());
    Var document = from == null && dice.percent(6) ? node(tree, frame) : null;
    if (document != null) {
      draft.documents.add(document);
    }
    List<Cond> conds = new ArrayList<>();
    List<Twig> branches;
    if (from != null && !draft.documents.contains(from) && dice.percent(15)) {
      draft.bind("", Type.STRING, 30, frame, conds);
      branches = List.of();
    } else if (from == null && (tree.xml() || dice.percent(60)) && dice.percent(90)) {
      branches = List.of(step(tree, Role.REQUIRED, steps == 1 || dice.percent(75), steps, frame));
    } else {
      branches = branches(tree, steps, frame);
    }
    Twig top =
        new Twig(
            Role.REQUIRED, false, DataNode.DOCUMENT, 0, document, Type.STRING, conds, branches);
    return new Atom.Pattern(role, tree, from, top);
  }

  private List<Twig> branches(TreeShape tree, int steps, Frame frame) {
    List<Twig> branches = new ArrayList<>();
    int left = steps;
    while (left > 0) {
      int share = dice.percent(45) ? 1 : dice.between(1, left);
      left -= share;
      Role role = Role.REQUIRED;
      if (draft.spicy()) {
        role = frame.role() == Role.NEGATED || dice.percent(40) ? Role.NEGATED : Role.OPTIONAL;
      }
      branches.add(step(tree, role, dice.percent(descendants), share, frame.branch(role)));
    }
    return branches;
  }

  private Twig step(TreeShape tree, Role role, boolean descendant, int steps, Frame frame) {
    String test = steps > 1 || dice.percent(12) ? innerTest() : leafTest(tree);
    boolean element = !test.startsWith("@") && !test.equals(DataNode.TEXT);
    int index =
        element && draft.spicy() && dice.percent(60) ? dice.pick(List.of(1, 2, Twig.LAST)) : 0;
    Var node = element && dice.percent(steps > 1 ? 25 : 8) ? node(tree, frame) : null;
    String name = test.replace("@", "");
    Type type = readAs(draft.schema.leaves().getOrDefault(name, Type.STRING));
    List<Cond> conds = new ArrayList<>();
    if (draft.spicy() && steps == 1) {
      conds.add(draft.comparison(type, false, frame));
    }
    if (dice.percent(steps > 1 ? 6 : conds.isEmpty() ? 85 : 30)) {
      draft.bind(name, type, 40, frame, conds);
      if (dice.percent(3)) {
        draft.bind(name, type, 50, frame, conds);
      }
    }
    return new Twig(
        role, descendant, test, index, node, type, conds, branches(tree, steps - 1, frame));
  }

  private String innerTest() {
    return dice.percent(20) ? "*" : dice.pick(Schema.INNER);
  }

  private String leafTest(TreeShape tree) {
    if (dice.percent(tree.xml() ? 35 : 2)) {
      return dice.percent(20) ? DataNode.TEXT : "@" + dice.pick(Schema.ATTRIBUTES);
    }
    return dice.pick(List.of("id", "id", "v", "v", "w", "w", "n", "o"));
  }

  /** Any text can be read as a String, and a number as a wider one. */
  private Type readAs(Type type) {
    if (dice.percent(8)) {
      return Type.STRING;
    }
    Type main = draft.schema.main();
    return type.widensTo(main) && dice.percent(85) ? main : type;
  }

  private Var node(TreeShape tree, Frame frame) {
    Var node = draft.fresh("", null, frame);
    draft.trees.put(node, tree);
    return node;
  }
}
