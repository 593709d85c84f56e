# Writes layers.gpkg with SQLite itself. Its pages are small, so that its tables have several levels and a row overflows.
import os, sqlite3, struct

def wkb(kind, body, order="<"):
    return struct.pack(order + "BI", order == "<", kind) + body

def counted(items, order="<"):
    return struct.pack(order + "I", len(items)) + b"".join(items)

def line(points, order="<", extra=()):
    return counted([struct.pack(order + "d" * (2 + len(extra)), *point, *extra) for point in points], order)

def box(x, y, steps=1):
    return [(x + i / steps, y) for i in range(steps)] + [(x + 1, y), (x + 1, y + 1), (x, y + 1), (x, y)]

def blob(shape, envelope=0):
    return b"GP\0" + bytes([1 + 2 * envelope]) + struct.pack("<i", 4326) + bytes([0, 32, 48, 48, 64][envelope]) + shape

def cell(n):
    ring = box(n % 6, n // 6, 100 if n == 7 else 1)
    return [
        lambda: wkb(3, counted([line(ring)])),
        lambda: wkb(3, counted([line(ring, ">")], ">"), ">"),
        lambda: wkb(3006, counted([wkb(3003, counted([line(ring, extra=(9, 8))]))])),
        lambda: wkb(0x80000003, counted([line(ring, extra=(9,))])),
        lambda: wkb(12, counted([wkb(10, counted([wkb(9, counted([wkb(2, line(ring[:3])), wkb(2, line(ring[2:]))]))]))])),
        lambda: wkb(7, counted([wkb(2, line(ring[:2])), wkb(3, counted([line(ring)]))])),
    ][n % 6]()

if os.path.exists("layers.gpkg"):
    os.remove("layers.gpkg")
db = sqlite3.connect("layers.gpkg", isolation_level=None)
db.executescript("""
    PRAGMA page_size = 512; PRAGMA application_id = 0x47504B47;
    CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT, srs_id INTEGER NOT NULL PRIMARY KEY, definition TEXT);
    CREATE TABLE gpkg_contents (table_name TEXT PRIMARY KEY, data_type TEXT, last_change DEFAULT (strftime('%Y', 'now')));
    CREATE TABLE gpkg_geometry_columns (table_name TEXT, column_name TEXT, geometry_type_name TEXT, srs_id INTEGER,
        CONSTRAINT pk PRIMARY KEY (table_name, column_name));
    INSERT INTO gpkg_spatial_ref_sys VALUES ('', 0, 'undefined'), ('', 4326, 'GEOGCS["WGS 84",UNIT["degree",0.017]]');
    INSERT INTO gpkg_contents VALUES ('notes', 'attributes', '');
    INSERT INTO gpkg_geometry_columns VALUES ('cells', 'geom', 'GEOMETRY', 4326), ('roads', 'geom', 'LINESTRING', 0),
        ('towns', 'Shape', 'POINT', 0), ('round', 'geom', 'CURVEPOLYGON', 0), ('seen', 'geom', 'POINT', 0);
    CREATE TABLE cells ("fid" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom GEOMETRY, -- a comment, (with marks
        "a ""b"", c" TEXT(8), twice AS (fid * 2), [size] DECIMAL(8, 2) CHECK (size <> 1 OR 0), `check` INTEGER);
    CREATE TABLE roads (fid INTEGER PRIMARY KEY, geom);
    CREATE TABLE round (fid INTEGER PRIMARY KEY, geom);
    CREATE TABLE towns (shape POINT, id INTEGER, PRIMARY KEY (id));
    CREATE TABLE notes (id INT PRIMARY KEY, note TEXT);
    CREATE VIEW seen AS SELECT id, shape AS geom FROM towns;
    INSERT INTO notes VALUES (7, 'seven');
""")
for n in range(19):
    db.execute("INSERT INTO cells VALUES (?, ?, ?, ?, ?)", (n + 1, blob(cell(n), n % 5), f"é{n}", n + 0.5, (-7) ** n))
db.execute("DELETE FROM cells WHERE fid = 19")
db.execute("ALTER TABLE cells ADD COLUMN added REAL DEFAULT -2.5")
db.execute("INSERT INTO roads VALUES (1, ?)", (blob(wkb(2, line(box(0, 0)))),))
db.execute("INSERT INTO round VALUES (1, ?)", (blob(wkb(10, counted([wkb(8, line(box(0, 0)))]))),))
for id, x in (10, 0), (20, 1), (300, 3), (40, float("nan")):
    db.execute("INSERT INTO towns VALUES (?, ?)", (blob(wkb(1, struct.pack("<dd", x, x))), id))
db.execute("INSERT INTO towns VALUES (NULL, 50)")
