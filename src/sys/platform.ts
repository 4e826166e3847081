/**
 * Constants and struct layouts of Linux with glibc, under their C names. Every enum has the
 * same values on x86-64 and aarch64.
 */

export enum Errno {
  EPERM = 1,
  ENOENT = 2,
  ESRCH = 3,
  EINTR = 4,
  EIO = 5,
  E2BIG = 7,
  ENOEXEC = 8,
  EBADF = 9,
  ECHILD = 10,
  EAGAIN = 11,
  ENOMEM = 12,
  EACCES = 13,
  EEXIST = 17,
  EXDEV = 18,
  ENOTDIR = 20,
  EISDIR = 21,
  EINVAL = 22,
  EMFILE = 24,
  ENOTTY = 25,
  ENOSPC = 28,
  ESPIPE = 29,
  EROFS = 30,
  EPIPE = 32,
  ERANGE = 34,
  ENAMETOOLONG = 36,
  ELOOP = 40,
  ETIMEDOUT = 110,
  EINPROGRESS = 115,
}

export enum Open {
  O_RDONLY = 0,
  O_WRONLY = 1,
  O_RDWR = 2,
  O_ACCMODE = 3,
  O_CREAT = 0o100,
  O_EXCL = 0o200,
  O_NOCTTY = 0o400,
  O_TRUNC = 0o1000,
  O_APPEND = 0o2000,
  O_NONBLOCK = 0o4000,
  O_NOATIME = 0o1000000,
  O_CLOEXEC = 0o2000000,
  O_SYNC = 0o4010000,
  O_PATH = 0o10000000,
}

export const O_DIRECTORY: number = Deno.build.arch === "x86_64" ? 0o200000 : 0o40000;
export const O_NOFOLLOW: number = Deno.build.arch === "x86_64" ? 0o400000 : 0o100000;

export enum Control {
  F_DUPFD = 0,
  F_GETFD = 1,
  F_SETFD = 2,
  F_GETFL = 3,
  F_SETFL = 4,
  F_SETLK = 6,
  F_SETLKW = 7,
  F_DUPFD_CLOEXEC = 1030,
  FD_CLOEXEC = 1,
}

export enum Access {
  F_OK = 0,
  X_OK = 1,
  W_OK = 2,
  R_OK = 4,
}

export enum At {
  AT_FDCWD = -100,
  AT_SYMLINK_NOFOLLOW = 256,
  AT_REMOVEDIR = 512,
  AT_EMPTY_PATH = 4096,
}

export enum Seek {
  SEEK_SET = 0,
  SEEK_CUR = 1,
  SEEK_END = 2,
}

export enum Mode {
  S_IFMT = 0o170000,
  S_IFSOCK = 0o140000,
  S_IFLNK = 0o120000,
  S_IFREG = 0o100000,
  S_IFBLK = 0o60000,
  S_IFDIR = 0o40000,
  S_IFCHR = 0o20000,
  S_IFIFO = 0o10000,
  S_ISUID = 0o4000,
  S_ISGID = 0o2000,
  S_ISVTX = 0o1000,
}

export enum Poll {
  POLLIN = 1,
  POLLPRI = 2,
  POLLOUT = 4,
  POLLERR = 8,
  POLLHUP = 16,
  POLLNVAL = 32,
}

export enum Wait {
  WNOHANG = 1,
  WUNTRACED = 2,
  WCONTINUED = 8,
}

export enum Clone {
  CLONE_VM = 0x100,
  CLONE_VFORK = 0x4000,
  CLONE_PARENT_SETTID = 0x100000,
}

export enum Memory {
  PROT_READ = 1,
  PROT_WRITE = 2,
  PROT_EXEC = 4,
  MAP_PRIVATE = 2,
  MAP_ANONYMOUS = 32,
  MADV_DOFORK = 11,
  MFD_CLOEXEC = 1,
}

export enum Mask {
  SIG_BLOCK = 0,
  SIG_UNBLOCK = 1,
  SIG_SETMASK = 2,
}

export enum Signal {
  SIGHUP = 1,
  SIGINT = 2,
  SIGQUIT = 3,
  SIGILL = 4,
  SIGTRAP = 5,
  SIGABRT = 6,
  SIGBUS = 7,
  SIGFPE = 8,
  SIGKILL = 9,
  SIGUSR1 = 10,
  SIGSEGV = 11,
  SIGUSR2 = 12,
  SIGPIPE = 13,
  SIGALRM = 14,
  SIGTERM = 15,
  SIGSTKFLT = 16,
  SIGCHLD = 17,
  SIGCONT = 18,
  SIGSTOP = 19,
  SIGTSTP = 20,
  SIGTTIN = 21,
  SIGTTOU = 22,
  SIGURG = 23,
  SIGXCPU = 24,
  SIGXFSZ = 25,
  SIGVTALRM = 26,
  SIGPROF = 27,
  SIGWINCH = 28,
  SIGPOLL = 29,
  SIGPWR = 30,
  SIGSYS = 31,
}

export enum Locale {
  LC_CTYPE = 0,
  LC_NUMERIC = 1,
  LC_TIME = 2,
  LC_COLLATE = 3,
  LC_MESSAGES = 5,
  LC_ALL = 6,
  CODESET = 14,
  RADIXCHAR = 0x10000,
  THOUSEP = 0x10001,
}

export enum TerminalRequest {
  TCSADRAIN = 1,
  TIOCSCTTY = 0x540e,
  TIOCGWINSZ = 0x5413,
  TIOCSWINSZ = 0x5414,
  FIONREAD = 0x541b,
}

export enum InputMode {
  INLCR = 0o100,
  ICRNL = 0o400,
  IXON = 0o2000,
}

export enum OutputMode {
  OPOST = 1,
  ONLCR = 4,
}

export enum LocalMode {
  ISIG = 1,
  ICANON = 2,
  ECHO = 0o10,
  FLUSHO = 0o10000,
  IEXTEN = 0o100000,
}

export enum ControlCharacter {
  VINTR = 0,
  VQUIT = 1,
  VERASE = 2,
  VKILL = 3,
  VEOF = 4,
  VTIME = 5,
  VMIN = 6,
  VSTART = 8,
  VSTOP = 9,
  VSUSP = 10,
  VDISCARD = 13,
  VLNEXT = 15,
}

/** Items of `nl_langinfo`. */
export enum LanguageItem {
  ABDAY_1 = 0x20000,
  DAY_1 = 0x20007,
  ABMON_1 = 0x2000e,
  MON_1 = 0x2001a,
  AM_STR = 0x20026,
  PM_STR = 0x20027,
  D_T_FMT = 0x20028,
  D_FMT = 0x20029,
  T_FMT = 0x2002a,
  T_FMT_AMPM = 0x2002b,
  ERA = 0x2002c,
  ERA_D_FMT = 0x2002e,
  ALT_DIGITS = 0x2002f,
  ERA_D_T_FMT = 0x20030,
  ERA_T_FMT = 0x20031,
  RADIXCHAR = 0x10000,
  THOUSEP = 0x10001,
  CRNCYSTR = 0x4000f,
  YESEXPR = 0x50000,
  NOEXPR = 0x50001,
}

export enum Lock {
  F_RDLCK = 0,
  F_WRLCK = 1,
}

export enum Regex {
  REG_EXTENDED = 1,
  REG_ICASE = 2,
}

export enum Socket {
  AF_UNIX = 1,
  AF_INET = 2,
  AF_INET6 = 10,
  SOCK_STREAM = 1,
  SOL_SOCKET = 1,
  SO_ERROR = 4,
  SO_OOBINLINE = 10,
  MSG_OOB = 1,
  MSG_NOSIGNAL = 0x4000,
  AI_CANONNAME = 2,
}

/** The `ut_type` of a login. */
export const USER_PROCESS = 7;

/** Byte offsets of the fields that the shell uses, and each struct's size. */
export const LAYOUTS = {
  "struct statx": {
    size: 256,
    stx_blksize: 4,
    stx_nlink: 16,
    stx_uid: 20,
    stx_gid: 24,
    stx_mode: 28,
    stx_ino: 32,
    stx_size: 40,
    stx_blocks: 48,
    stx_atime: 64,
    stx_ctime: 96,
    stx_mtime: 112,
    stx_rdev_major: 128,
    stx_rdev_minor: 132,
    stx_dev_major: 136,
    stx_dev_minor: 140,
  },
  "struct dirent64": { size: 280, d_reclen: 16, d_type: 18, d_name: 19 },
  "struct statvfs": { size: 112, f_frsize: 8, f_bavail: 32 },
  "struct pollfd": { size: 8, fd: 0, events: 4, revents: 6 },
  "struct sigaction": { size: 152, sa_handler: 0, sa_flags: 136 },
  "struct rusage": { size: 144, ru_utime: 0, ru_stime: 16, ru_maxrss: 32 },
  "struct termios": { size: 60, c_iflag: 0, c_oflag: 4, c_cflag: 8, c_lflag: 12, c_cc: 17 },
  "struct winsize": { size: 8, ws_row: 0, ws_col: 2 },
  "struct tm": { size: 56, tm_mday: 12, tm_isdst: 32 },
  "struct flock": { size: 32, l_type: 0 },
  "struct sockaddr_un": { size: 110, sun_path: 2 },
  "struct sockaddr_in": { size: 16, sin_port: 2, sin_addr: 4 },
  "struct sockaddr_in6": { size: 28, sin6_addr: 8 },
  "struct addrinfo": { size: 48, ai_flags: 0, ai_socktype: 8, ai_addr: 24, ai_canonname: 32, ai_next: 40 },
  "struct hostent": { size: 32, h_name: 0, h_addr_list: 24 },
  "struct servent": { size: 32, s_port: 16 },
  "struct utmpx": {
    ut_type: 0,
    ut_line: 8,
    ut_id: 40,
    ut_user: 44,
    ut_host: 76,
    ut_exit: 332,
    ...Deno.build.arch === "x86_64" ? { size: 384, ut_tv: 340 } : { size: 400, ut_tv: 344 },
  },
  "regex_t": { size: 64, re_nsub: 48 },
  "sigset_t": { size: 128 },
} as const;
