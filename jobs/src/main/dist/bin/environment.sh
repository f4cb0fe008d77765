# What the command line and the ranks share.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# SIGUSR1 would kill a JVM that is still starting. Our handler replaces this.
trap '' USR1
# Java takes the encoding of file names and arguments from the locale.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
# HDF5's locks fail on many cluster file systems; our files are never changed once they have their name.
export HDF5_USE_FILE_LOCKING=FALSE
# By default a full collection leaves some garbage in place, which the summary would count as live data.
common_options="-XX:+UseSerialGC -XX:MarkSweepDeadRatio=0  -XX:-UsePerfData -Dfile.encoding=UTF-8 -Djava.awt.headless=true
  -Dorg.bytedeco.javacpp.cacheLibraries=false -Dorg.bytedeco.javacpp.findLibraries=false
  -Dorg.bytedeco.javacpp.maxBytes=0 -Dorg.bytedeco.javacpp.maxPhysicalBytes=0"
# From Java 24 on, each rank would warn of its native libraries.
common_options="$common_options --enable-native-access=ALL-UNNAMED"
# The kernels are compiled already, so the JIT waits until other code has proved worth its time.
common_options="$common_options -XX:Tier3InvocationThreshold=2000 -XX:Tier3MinInvocationThreshold=500
  -XX:Tier3CompileThreshold=10000 -XX:Tier3BackEdgeThreshold=20000 -XX:Tier4InvocationThreshold=5000000
  -XX:Tier4MinInvocationThreshold=200000 -XX:Tier4CompileThreshold=15000000 -XX:Tier4BackEdgeThreshold=15000000"
# Set-up runs once, in the code of the first compiler, which takes twice as long if it notes each call and branch for the second.
common_options="$common_options -XX:+UnlockDiagnosticVMOptions -XX:-C1ProfileCalls -XX:-C1ProfileBranches
  -XX:-C1ProfileVirtualCalls -XX:-C1ProfileInlinedCalls -XX:-C1ProfileCheckcasts -XX:TypeProfileLevel=0"

# For a process that may solve.
prepare_rank() {
  export MPJ_HOME="$home/share/mpj" OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 SCOTCH_PTHREAD_NUMBER=1
  # These libraries would take SIGSEGV from the JVM, which needs it.
  export UCX_ERROR_SIGNALS='' IPATH_NO_BACKTRACE=1 HFI_NO_BACKTRACE=1
  common_options="$common_options -XX:MinHeapFreeRatio=10 -XX:MaxHeapFreeRatio=30"
}

# Where huge pages are given on request, they save many page faults.
use_huge_pages() {
  read -r pages 2> /dev/null < /sys/kernel/mm/transparent_hugepage/enabled
  case $pages in *'[madvise]'*)
    common_options="$common_options -XX:+UseTransparentHugePages"
    export GLIBC_TUNABLES="${GLIBC_TUNABLES-glibc.malloc.hugetlb=1}"
    ;;
  esac
}

# The option that maps our classes, if pentaflow-cache has stored them.
class_store=-Xshare:auto
[ ! -e "$home/lib/classes.jsa" ] || class_store=-XX:SharedArchiveFile=$home/lib/classes.jsa
