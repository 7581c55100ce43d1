// A request as a command for a POSIX shell.

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** The body goes in on standard input, since one argument can hold only so much. */
export function curlCommand(url, body, needsKey) {
  return [
    `curl ${quoted(url)} \\`,
    ...(needsKey ? ['  -H "Authorization: Bearer $DASHPOT_API_KEY" \\'] : []),
    "  -H 'Content-Type: application/json' \\",
    // The quoted marker stops all expansion, and no line of JSON can equal it.
    "  --data-binary @- <<'END_OF_REQUEST'",
    JSON.stringify(body, null, 2),
    "END_OF_REQUEST\n",
  ].join("\n");
}
