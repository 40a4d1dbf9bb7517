package dev.cmjoin.processor.check;

import dev.cmjoin.processor.model.TableColumn;
import dev.cmjoin.processor.model.TableSource;
import dev.cmjoin.processor.query.TableAtom;
import java.util.Map;

/** What becomes a {@link TableAtom}; {@code sites} has one entry for each column that it names. */
record TableDraft(TableSource source, Slot row, Map<TableColumn, Site> sites) {}
