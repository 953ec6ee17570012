<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>floorwatch</groupId>
    <artifactId>floorwatch</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>floorwatch-bench</artifactId>
  <description>Benchmarks. Never shipped, and built only with -Dbench.</description>

  <dependencies>
    <dependency>
      <groupId>floorwatch</groupId>
      <artifactId>floorwatch-app</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
