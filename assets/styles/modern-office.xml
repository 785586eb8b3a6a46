<style name="modern-office"/>
