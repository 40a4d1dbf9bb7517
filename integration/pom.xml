<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.cmjoin</groupId>
    <artifactId>cmjoin-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cmjoin-integration</artifactId>
  <packaging>pom</packaging>
  <name>CMJoin integration tests</name>
  <description>Builds outside projects against the packaged jars, and runs their queries.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.cmjoin</groupId>
      <artifactId>cmjoin-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cmjoin</groupId>
      <artifactId>cmjoin-parquet</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cmjoin</groupId>
      <artifactId>cmjoin-excel</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cmjoin</groupId>
      <artifactId>cmjoin-processor</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>src/it/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
          <settingsFile>src/settings.xml</settingsFile>
          <cloneClean>true</cloneClean>
          <goals>
            <goal>verify</goal>
          </goals>
          <properties>
            <cmjoin.version>${project.version}</cmjoin.version>
          </properties>
          <!-- The builds are too short for the optimising compiler to pay. -->
          <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
          <!-- So that -Dinvoker.test may name a project of either execution. -->
          <failIfNoProjects>false</failIfNoProjects>
          <streamLogsOnFailures>true</streamLogsOnFailures>
          <timeoutInSeconds>900</timeoutInSeconds>
        </configuration>
        <executions>
          <execution>
            <id>projects</id>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
            <configuration>
              <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
              <pomExcludes>
                <pomExclude>shop/pom.xml</pomExclude>
              </pomExcludes>
              <scriptVariables>
                <rootPath>${project.basedir}/..</rootPath>
                <cmjoinVersion>${project.version}</cmjoinVersion>
                <mavenHome>${maven.home}</mavenHome>
              </scriptVariables>
            </configuration>
          </execution>
          <execution>
            <id>examples</id>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <projectsDirectory>../examples</projectsDirectory>
              <cloneProjectsTo>${project.build.directory}/examples</cloneProjectsTo>
              <pomIncludes>
                <pomInclude>spring-boot/pom.xml</pomInclude>
              </pomIncludes>
              <profiles>
                <profile>error-prone</profile>
              </profiles>
              <!-- Error Prone needs the compiler's packages opened. -->
              <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC @../../../../.mvn/jvm.config</mavenOpts>
              <properties>
                <errorprone.version>${errorprone.version}</errorprone.version>
              </properties>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
