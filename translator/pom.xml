<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pentaflow</groupId>
    <artifactId>pentaflow</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pentaflow-translator</artifactId>
  <description>Turns the Java kernels into C++ during the build. It is not installed.</description>
</project>
