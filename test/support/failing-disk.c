// Loaded before libc, this makes the disk under SQLite hang or turn read-only while a flag file exists, and notes each
// sync. The flags are $DISK_FLAGS with .stall, .read-only and .syncs added.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *flag(char *path, const char *name) {
  snprintf(path, 4096, "%s.%s", getenv("DISK_FLAGS"), name);
  return path;
}

ssize_t pwrite64(int file, const void *data, size_t size, off64_t offset) {
  char path[4096];
  while (access(flag(path, "stall"), F_OK) == 0) usleep(20000);
  if (access(flag(path, "read-only"), F_OK) == 0) {
    errno = EROFS;
    return -1;
  }
  return ((ssize_t (*)(int, const void *, size_t, off64_t))dlsym(RTLD_NEXT, "pwrite64"))(file, data, size, offset);
}

static int noted(const char *call, int file) {
  char path[4096];
  FILE *syncs = fopen(flag(path, "syncs"), "a");
  fputc('.', syncs);
  fclose(syncs);
  return ((int (*)(int))dlsym(RTLD_NEXT, call))(file);
}

int fsync(int file) { return noted("fsync", file); }
int fdatasync(int file) { return noted("fdatasync", file); }
