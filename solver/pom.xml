<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pentaflow</groupId>
    <artifactId>pentaflow</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pentaflow-solver</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.pentaflow</groupId>
      <artifactId>pentaflow-io</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
