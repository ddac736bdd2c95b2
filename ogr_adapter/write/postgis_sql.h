/* The statements of postgis.c, as printf formats. They name tables by their object ids and take
 * text in hexadecimal, so no name can end a quotation. */
#ifndef RL_WRITE_POSTGIS_SQL_H
#define RL_WRITE_POSTGIS_SQL_H

#define RL_SQL_TEXT "convert_from(decode('%s', 'hex'), 'UTF8')"

#define RL_SQL_CURRENT_SCHEMA "SELECT coalesce(current_schema()::text, 'public')"

/* The same for all connections to one database. */
#define RL_SQL_IDENTITY                                                                            \
    "SELECT date_part('epoch', pg_postmaster_start_time()) || ' ' || current_database()"

#define RL_SQL_SCHEMA_OID "SELECT oid::text AS found FROM pg_namespace WHERE nspname = %s"

#define RL_SQL_TABLE_OID                                                                           \
    "SELECT oid::text AS found FROM pg_class WHERE relnamespace = %s AND relname = %s"

/* A table's columns, one to a line, but for its key and its geometry. A view has none. */
#define RL_SQL_FIELD_NAMES                                                                         \
    "SELECT string_agg(attname, chr(10)) FROM pg_attribute JOIN pg_class c ON c.oid = attrelid "   \
    "JOIN pg_type t ON t.oid = atttypid "                                                          \
    "WHERE attrelid = %s AND relkind IN ('r', 'p') AND attnum > 0 AND NOT attisdropped "           \
    "AND typname NOT IN ('geometry', 'geography', 'bytea') AND NOT EXISTS "                        \
    "(SELECT 1 FROM pg_index WHERE indrelid = attrelid AND indisprimary AND indkey[0] = attnum)"

/* Takes the schema, and the table or NULL. */
#define RL_SQL_LACKING_PRIVILEGE                                                                   \
    "SELECT CASE WHEN NOT has_schema_privilege(s, 'CREATE') THEN 'CREATE on its schema' "          \
    "WHEN NOT has_table_privilege(t, 'DELETE') OR NOT has_table_privilege(t, 'INSERT') "           \
    "THEN 'DELETE and INSERT on it' END FROM (VALUES (%s::oid, %s::oid)) AS given (s, t)"

/* Runs write into a database one after the other, so each sees the tables of the one before. */
#define RL_SQL_TAKE_TURNS "DO $$ BEGIN PERFORM pg_advisory_xact_lock(hashtext('roadlabel')); END $$"

#define RL_SQL_STAGING_NAME "SELECT 'roadlabel_staging_' || pg_backend_pid()"

/* Takes the table and the staging table. Columns are paired by name, and a geometry with the
 * table's own whatever its name. One that is missing is added, and one that could not hold the new
 * values changes its type, which the server refuses if a view depends on it. The key, which is the
 * only column with a default, is left to the table's sequence. */
#define RL_SQL_REPLACE_ROWS                                                                        \
    "DO $$ DECLARE kept regclass := %s; staged regclass := %s; "                                   \
    "  pair record; sources text[]; targets text[]; "                                              \
    "BEGIN "                                                                                       \
    "  EXECUTE format('DELETE FROM %%s', kept); "                                                  \
    "  FOR pair IN "                                                                               \
    "    SELECT s.attname AS source, k.attname AS target, "                                        \
    "      format_type(s.atttypid, s.atttypmod) AS type, "                                         \
    "      (k.atttypid = s.atttypid AND k.atttypmod IN (-1, s.atttypmod)) OR "                     \
    "      (k.atttypid = 'text'::regtype AND t.typname = 'varchar') AS fits "                      \
    "    FROM pg_attribute s JOIN pg_type t ON t.oid = s.atttypid LEFT JOIN LATERAL ( "            \
    "      SELECT * FROM pg_attribute a "                                                          \
    "      WHERE a.attrelid = kept AND a.attnum > 0 AND NOT a.attisdropped AND "                   \
    "        (a.attname = s.attname OR "                                                           \
    "         (a.atttypid = s.atttypid AND t.typname IN ('geometry', 'geography'))) "              \
    "      ORDER BY a.attname <> s.attname, a.attnum LIMIT 1) k ON true "                          \
    "    WHERE s.attrelid = staged AND s.attnum > 0 AND NOT s.atthasdef ORDER BY s.attnum "        \
    "  LOOP "                                                                                      \
    "    IF pair.target IS NULL THEN "                                                             \
    "      EXECUTE format('ALTER TABLE %%s ADD %%I %%s', kept, pair.source, pair.type); "          \
    "    ELSIF NOT pair.fits THEN "                                                                \
    "      EXECUTE format('ALTER TABLE %%s ALTER %%I TYPE %%s USING NULL', kept, pair.target, "    \
    "                     pair.type); "                                                            \
    "    END IF; "                                                                                 \
    "    sources := sources || quote_ident(pair.source); "                                         \
    "    targets := targets || quote_ident(coalesce(pair.target, pair.source)); "                  \
    "  END LOOP; "                                                                                 \
    "  EXECUTE format('INSERT INTO %%s (%%s) SELECT %%s FROM %%s ORDER BY ctid', kept, "           \
    "                 array_to_string(targets, ','), array_to_string(sources, ','), staged); "     \
    "END $$"

#define RL_SQL_EMPTY "DO $$ BEGIN EXECUTE format('DELETE FROM %%s', %s::regclass); END $$"

/* Gives a row if the table is this user's, and has neither grants nor dependants. */
#define RL_SQL_DISPOSABLE                                                                          \
    "SELECT relname::text AS found FROM pg_class c WHERE oid = %s AND relacl IS NULL "             \
    "AND pg_has_role(relowner, 'USAGE') AND NOT EXISTS "                                           \
    "(SELECT 1 FROM pg_depend WHERE refobjid IN (c.oid, reltype) AND deptype = 'n')"

#endif
