"""Times django-import-export's dry run and import of an assignments file, tuned as its manual advises."""
import csv
import json
import sys
import time

import django
from django.conf import settings

database, categories_file, objects_file, assignments_file = sys.argv[1:]
settings.configure(DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": database}})
django.setup()

import tablib
from django.db import connection, models
from import_export import fields, instance_loaders, resources, widgets


class Category(models.Model):
    id = models.CharField(primary_key=True, max_length=50)

    class Meta:
        app_label = "bench"


class Thing(models.Model):
    id = models.CharField(primary_key=True, max_length=50)
    category = models.ForeignKey(Category, models.PROTECT)

    class Meta:
        app_label = "bench"


class Assignments(resources.ModelResource):
    id = fields.Field(attribute="id", column_name="object")
    category = fields.Field(attribute="category", column_name="category", widget=widgets.ForeignKeyWidget(Category))

    class Meta:
        model = Thing
        use_bulk = True
        skip_diff = True
        instance_loader_class = instance_loaders.CachedInstanceLoader


with connection.schema_editor() as editor:
    editor.create_model(Category)
    editor.create_model(Thing)
Category.objects.bulk_create(Category(row["id"]) for row in csv.DictReader(open(categories_file)))
Thing.objects.bulk_create(Thing(row["id"], row["category"]) for row in csv.DictReader(open(objects_file)))

times = []
for dry_run in (True, False):
    started = time.perf_counter()
    dataset = tablib.Dataset().load(open(assignments_file).read(), format="csv")
    result = Assignments().import_data(dataset, dry_run=dry_run, raise_errors=True, use_transactions=True)
    assert result.totals["update"] == len(dataset)
    times.append((time.perf_counter() - started) * 1000)
print(json.dumps(times))
