// A file system that misbehaves, for LD_PRELOAD. FAULT names the fault, and FAULT_PATH a part of the paths it strikes.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static int strikes(const char *fault, const char *path) {
  return strcmp(getenv("FAULT"), fault) == 0 && strstr(path, getenv("FAULT_PATH"));
}

static int strikes_file(const char *fault, int file) {
  char name[64], path[4096] = "";
  snprintf(name, sizeof name, "/proc/self/fd/%d", file);
  return readlink(name, path, sizeof path - 1) > 0 && strikes(fault, path);
}

static int fail(int error) {
  errno = error;
  return -1;
}

// As on NFS, the bytes are lost though every write succeeded.
int fsync(int file) {
  if (strikes_file("no-fsync", file)) return fail(EINVAL);
  if (strikes_file("fsync", file) && ftruncate(file, 0) == 0) return fail(EDQUOT);
  return REAL(fsync)(file);
}

int close(int file) {
  int lost = strikes_file("close", file) && ftruncate(file, 0) == 0, result = REAL(close)(file);
  return lost ? fail(EIO) : result;
}

int rename(const char *from, const char *to) {
  return strikes("rename", to) ? fail(EIO) : REAL(rename)(from, to);
}

int link(const char *from, const char *to) {
  return strikes("no-link", to) ? fail(EPERM) : REAL(link)(from, to);
}
