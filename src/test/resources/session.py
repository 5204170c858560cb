"""The cases for a PySpark session. They follow the examples of docs/python.md, in the same process."""

OPTIONS = "USING wdfa OPTIONS (n 50, m 200, sigma 8, seed 1)"


def fails(step, phrase):
    try:
        step()
    except Exception as error:
        assert phrase in str(error), str(error)
    else:
        raise AssertionError("no error with " + phrase)


fails(lambda: spark.sql("CREATE TABLE bad USING wdfa OPTIONS (n 100, m 3, sigma 4, seed 1)"), "use m from")
spark.sql("CREATE TABLE drawn " + OPTIONS + " TBLPROPERTIES ('team' = 'a')")
assert spark.table("drawn").count() == 200

import os
import shutil

spark.sql("CREATE TABLE stored USING wdfa LOCATION '%s'" % os.path.abspath("out/notebook"))
spark.sql("CREATE TEMPORARY VIEW followed USING wdfa OPTIONS (path 'out/notebook')")
spark.sparkContext.setJobDescription("mine")
assert wdfagen("generate", "-n", 9, "-m", 12, "-a", 2, "-s", 1, "--overwrite", "-o", "out/notebook") == 0
assert wdfagen("sql", "out/notebook", "SELECT 1") == 0
assert wdfagen("generate") == 2
assert spark.sparkContext.getLocalProperty("spark.job.description") == "mine"
assert spark.table("followed").count() == spark.table("stored").count() == 12

shutil.rmtree("out/notebook")
assert sorted(table.name for table in spark.catalog.listTables()) == ["drawn", "followed", "stored"]
spark.sql("DROP TABLE drawn")
spark.sql("DROP TABLE stored")
fails(lambda: spark.range(1).write.format("wdfa").save("out/written"), "only read")

huge.createOrReplaceTempView("huge")
hops = spark.sql("SELECT b.dst FROM huge a JOIN huge b ON a.dst = b.src WHERE a.src = 123456789012").collect()
first = ",".join(str(row.dst) for row in huge.where("src = 123456789012").collect())
assert sorted(hops) == sorted(huge.where("src IN (%s)" % first).select("dst").collect()) != []
assert sum(row[1] for row in spark.sql("SELECT label, count(*), min(src) FROM huge GROUP BY label").collect()) == 4e12
assert huge.orderBy("label", "src").limit(3).collect() == huge.limit(3).collect()

print("passed on Spark", spark.version)
