// SQLite's json(), which from 3.42 also reads JSON5. Strict first asks json_valid(), which does
// not.
#include <sqlite3.h>

#include "jsonassay_protocol.h"

static sqlite3* database;
static sqlite3_stmt* query;

static jsonassay_reply fetch(void) {
  if (sqlite3_step(query) != SQLITE_ROW) return jsonassay_reject(sqlite3_errmsg(database));
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  const char* text = (const char*)sqlite3_column_text(query, 0);
  return jsonassay_accept(text, (size_t)sqlite3_column_bytes(query, 0));
}

static jsonassay_reply handle(const char* input, size_t size) {
  // SQLite's manual leaves the result undefined for text that holds a NUL.
  if (memchr(input, 0, size) != NULL) return jsonassay_reject("SQL text cannot hold a NUL");
  sqlite3_bind_text(query, 1, input, (int)size, SQLITE_STATIC);
  const jsonassay_reply reply = fetch();
  sqlite3_reset(query);
  sqlite3_clear_bindings(query);
  return reply;
}

int main(int argc, char** argv) {
  const char* sql =
      jsonassay_mode_is("strict") ? "SELECT json(?1) WHERE json_valid(?1)" : "SELECT json(?1)";
  if (sqlite3_open(":memory:", &database) != SQLITE_OK ||
      sqlite3_prepare_v2(database, sql, -1, &query, NULL) != SQLITE_OK) {
    jsonassay_give_up(sqlite3_errmsg(database));
  }
  return jsonassay_serve_exact(argc, argv, handle);
}
