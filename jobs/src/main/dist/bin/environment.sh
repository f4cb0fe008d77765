# What the command line and the ranks share.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# Java takes the encoding of file names and arguments from the locale.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
# HDF5's locks fail on many cluster file systems; our files are never changed once they have their name.
export HDF5_USE_FILE_LOCKING=FALSE
common_options="-XX:+UseSerialGC -XX:-UsePerfData -Dfile.encoding=UTF-8 -Djava.awt.headless=true
  -Dorg.bytedeco.javacpp.cacheLibraries=false -Dorg.bytedeco.javacpp.findLibraries=false
  -Dorg.bytedeco.javacpp.maxBytes=0 -Dorg.bytedeco.javacpp.maxPhysicalBytes=0"
rank_options=

# The option that maps the classes of "command" or "rank", if pentaflow-cache has stored them.
class_store() {
  [ -e "$home/lib/$1.jsa" ] && echo "-XX:SharedArchiveFile=$home/lib/$1.jsa" || echo -Xshare:auto
}
