<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.megmark</groupId>
    <artifactId>megmark-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>megmark-bench</artifactId>
  <description>Benchmarks that time megmark beside its peers</description>

  <dependencies>
    <dependency>
      <groupId>org.megmark</groupId>
      <artifactId>megmark-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
  </build>
</project>
