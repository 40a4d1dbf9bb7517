// Runs Cypher on Kùzu in memory. Each line of input is a request, and gets a line of output.
// Arguments: the folder of the npm package, and the number of threads.
const readline = require("node:readline");
const kuzu = require(process.argv[2]);

async function answer(connection, { statement, limitMillis }) {
  connection.setQueryTimeout(limitMillis);
  try {
    // As for the SQL engines, planning is not timed.
    const prepared = await connection.prepare(statement);
    const start = performance.now();
    const result = await connection.execute(prepared);
    const rows = await result.getAll();
    const millis = performance.now() - start;
    result.close();
    return { rows: rows.map((row) => Object.values(row).join("\t")), millis, error: "" };
  } catch (error) {
    return { rows: [], millis: 0, error: String(error) };
  }
}

async function serve() {
  const connection = new kuzu.Connection(new kuzu.Database(), Number(process.argv[3]));
  await connection.init();
  for await (const line of readline.createInterface({ input: process.stdin })) {
    console.log(JSON.stringify(await answer(connection, JSON.parse(line))));
  }
}

serve();
